import assert from 'node:assert/strict';
import { SqlLexer, statementEffects } from '@vernal/starter-jdbc';
import { test } from 'uvu';

const written = (lexer, sql, options?) => lexer.scan(sql, options).map(({ start, end }) => sql.slice(start, end));

test('each dialect has its own quotes and comments', () => {
  assert.deepEqual(written(SqlLexer.of('mysql'), "'a\\'b' 5--3 # c"), ["'a\\'b'", '5', '-', '-', '3']);
  assert.deepEqual(written(SqlLexer.of('postgresql'), "'a\\' $x$'$x$ /* /* */ */ #"), ["'a\\'", "$x$'$x$", '#']);
  assert.deepEqual(written(SqlLexer.of('sqlite'), '[a b] --c', { comments: true }), ['[a b]', '--c']);
  assert.deepEqual(written(SqlLexer.portable, 'a[?] `b c`'), ['a', '[', '?', ']', '`b c`']);
});

test('tells what is open at the end', () => {
  const open = (sql) => SqlLexer.of('mysql').unclosed(sql)?.kind;
  assert.deepEqual(["'a''", '`a', '/* a', '# a'].map(open), ['string', 'name', 'comment', 'comment']);
  for (const sql of ['', "'a'", '/* a */', '# a\n', 'a--']) assert.equal(open(sql), undefined, sql);
});

test('the candidates are the lexers that close every quote', () => {
  assert.deepEqual(written(SqlLexer.candidates("'C:\\', 'x'", 'mysql')[0], "'C:\\', 'x'"), ["'C:\\'", ',', "'x'"]);
  assert.equal(SqlLexer.candidates("$$it's$$")[0], SqlLexer.of('postgresql'));
  assert.equal(SqlLexer.candidates("'open").length, 4);
});

test('the effects of a statement', () => {
  const all = 'writes callsUnknownFunction isVolatile usesSession';
  for (const [sql, expected] of [
    ["/* c */ (select count(*) from t where a in ('update', 'x@y', 'f(1); --'));", ''],
    ['select a from t for no key update', 'usesSession'],
    ['select a from t lock in share mode', 'usesSession'],
    ['select @n := @n + 1', 'isVolatile usesSession'],
    ['select next value for s', 'isVolatile'],
    ['select random /* c */ ()', 'callsUnknownFunction isVolatile'],
    ['select shop.count(1)', 'callsUnknownFunction'],
    ['select "count"(1)', 'callsUnknownFunction'],
    ["select 'C:\\', audit(), 'D:\\'", 'callsUnknownFunction'],
    ['select 1 /*!50000 , audit() */', 'callsUnknownFunction'],
    ["select a #> '{b}', audit()", 'callsUnknownFunction'],
    ['select a into b from t', all],
    ['select 1; drop table t', all],
    ['with u as (update t set a = 1 returning a) select * from u', all],
    ['call p()', all],
  ]) {
    const found = Object.entries(statementEffects(sql)).flatMap(([name, has]) => (has ? name : []));
    assert.equal(found.join(' '), expected, sql);
  }
});

test.run();
