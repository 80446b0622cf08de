import assert from 'node:assert/strict';
import { splitScript } from '@vernal/starter-jdbc';
import fc from 'fast-check';
import { test } from 'uvu';

const split = (...args) => splitScript(...args).map(({ sql }) => sql);

for (const [dialect, statements] of Object.entries({
  mysql: [
    String.raw`insert into t values ('a\';', "b\";", 1--1)`,
    'select `a;b` # c;\n from t',
    '/*!40101 SET NAMES utf8 */',
    'create procedure p() begin if 1 then select case when 1 then 2 end; end if; case 1 when 1 then do 1; end case; end',
    'create table event (begin int)',
    'begin',
  ],
  postgresql: [
    String.raw`select 'a\', E'b\';', /* x /* y; */ z; */ "c;"`,
    'create function f() returns int as $body$ begin return $$;$$; end $body$ language plpgsql',
    'create function g() returns int begin atomic select 1; end',
    'create rule r as on insert to t do (select 1; select 2)',
    'select a$b$, $1',
  ],
  sqlite: [
    'select [a;b]',
    'create trigger g after insert on t begin update t set a = new.end; delete from u; end',
    'end',
  ],
})) {
  test(`keeps ${dialect} statements whole`, () => assert.deepEqual(split(statements.join(';\n'), dialect), statements));
}

test('drops comments and empty statements, and gives lines', () => {
  assert.deepEqual(splitScript('-- a;\r\n;;select 1; /* b\n */\nselect 2 -- c', 'sqlite'), [
    { sql: 'select 1', line: 2 },
    { sql: 'select 2', line: 4 },
  ]);
});

test('follows DELIMITER lines and a separator of its own', () => {
  const script = 'DELIMITER $$\ncreate procedure p() begin do 1; END$$\ndelimiter ;\nselect 1;';
  assert.deepEqual(split(script, 'mysql'), ['create procedure p() begin do 1; END', 'select 1']);
  assert.deepEqual(split("select 1; select '@@' @@ select 3", 'sqlite', '@@'), ["select 1; select '@@'", 'select 3']);
});

test('no text inside a literal splits a statement', () => {
  const text = fc.string({ unit: fc.constantFrom(...';\'"`-/*$?\n a') });
  const property = fc.property(fc.array(text), fc.constantFrom('mysql', 'postgresql', 'sqlite'), (texts, dialect) => {
    const statements = texts.map((each) => `select '${each.replaceAll("'", "''")}'`);
    assert.deepEqual(split(statements.join(';'), dialect), statements);
  });
  fc.assert(property, { seed: 1 });
});

test.run();
