import assert from 'node:assert/strict';
import { VernalError } from '@vernal/core/support';
import { MybatisConfiguration, rawSql } from '@vernal/starter-mybatis';
import fc from 'fast-check';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { compile, render } from './render.js';

test('a path reads objects, maps and lists, and is null where it ends early', async () => {
  const parameter = { a: { list: [{ n: 1 }] }, map: new Map([['k', 2]]), rows: [[3]] };
  const body =
    '#{a.list[0].n} #{map[k]} #{a.no.such} #{constructor} <foreach collection="rows" item="row">#{row[0]}</foreach>';
  assert.deepEqual(render(body, parameter).slice(1), [1, 2, null, null, 3]);
  await assertFails(() => render('\n#{rows[5]}', parameter), 'VERNAL_PARAMETER_UNREADABLE', 'T.xml:2', 'out of range');
});

test('a lone value answers to every name, and a lone list to three', async () => {
  assert.deepEqual(render('#{id} #{any.path}', 7).slice(1), [7, 7]);
  assert.deepEqual(render('#{list[0]} #{collection[0]} #{array[0]}', [7]).slice(1), [7, 7, 7]);
  await assertFails(() => render('#{ids[0]}', [7]), 'VERNAL_PARAMETER_UNREADABLE', 'list, collection, array');
});

test('a lone instance whose class has a type handler is one value', () => {
  class Money {
    cents = 5;
  }
  const configuration = new MybatisConfiguration();
  const body = '#{price} <if test="price != null and cents == 5">five</if>';
  configuration.addMapperXml(`<mapper namespace="t"><select id="s">${body}</select></mapper>`, 'T.xml');
  const [statement, money] = [configuration.getMappedStatement('t.s'), new Money()];
  assert.deepEqual(statement.getBoundSql(money).values, [null]);
  configuration.registerTypeHandler({ toDatabase: String, fromDatabase: () => new Money() }, { type: Money });
  const { sql, values } = statement.getBoundSql(money);
  assert.deepEqual([sql, values], ['? five', [money]]);
});

test('options are passed on with each placeholder', () => {
  const { parameters } = compile('#{a:INTEGER}\n#{ b , javaType=int, numericScale=2 }').getBoundSql({});
  assert.deepEqual(parameters, [
    { property: 'a', mode: 'IN', jdbcType: 'INTEGER', file: 'T.xml', line: 1 },
    { property: 'b', mode: 'IN', javaType: 'int', numericScale: 2, file: 'T.xml', line: 2 },
  ]);
});

test('difference 8: a placeholder in a comment binds nothing', () => {
  assert.deepEqual(render("#{a} -- it's #{b}\n/* #{c} */ #{a}", { a: 1 }), ["? -- it's #{b} /* #{c} */ ?", 1, 1]);
});

test("each database's way with quotes is respected", () => {
  for (const before of ["'it''s'", "'it\\'s'", "escape '\\'", "# it's\n", "a #> '{b}'", "'--'", '5--', "$$it's$$"]) {
    assert.deepEqual(render(`${before}#{a}`, { a: 1 }).slice(1), [1], before);
  }
});

test('${} takes nothing, a number or a list of identifiers', () => {
  for (const [value, text] of [
    [null, ''],
    ['', ''],
    [-1.5, '-1.5'],
    [5n, '5'],
    ['u.name DESC, 名', 'u.name DESC, 名'],
    [['a', 'b asc'], 'a, b asc'],
  ]) {
    assert.deepEqual(render('[${v}]', { v: value }), [`[${text}]`]);
  }
  assert.deepEqual(render('1 -${n}', { n: -1 }), ['1 - -1']);
});

test('${} refuses all else, without repeating it', async () => {
  for (const value of [
    "x' or '1",
    'a; drop table t',
    'a --',
    'sleep(1)',
    'a or b',
    'a,',
    'a\n',
    '#{b}',
    ['a b c'],
    { text: 'a' },
    NaN,
  ]) {
    const error = await assertFails(
      () => render('${v}', { v: value }),
      'VERNAL_UNSAFE_SUBSTITUTION',
      'T.xml:1',
      'rawSql',
    );
    assert.ok(!error.message.includes(String(value)));
  }
});

test('rawSql and the raw setting let SQL through, with its placeholders', () => {
  assert.deepEqual(render('${v}', { v: rawSql('a = #{a}'), a: 1 }), ['a = ?', 1]);
  assert.deepEqual(render('${v}', rawSql('count(*)')), ['count(*)']);
  assert.deepEqual(render("${v} '${q}'", { v: 'a = #{a}', a: 1, q: '#{a}' }, { textSubstitution: 'raw' }), [
    "a = ? '#{a}'",
    1,
  ]);
});

test('SQL that a service builds is refused with what to do, and passes once that is done', async () => {
  const loop =
    '<foreach collection="criteria" item="criterion">and ${criterion.condition} #{criterion.value}</foreach>';
  for (const [body, path, text, parameterOf, expected] of [
    [
      '${params.dataScope}',
      'params.dataScope',
      'AND (d.id = 3)',
      (dataScope) => ({ params: { dataScope } }),
      ['AND (d.id = 3)'],
    ],
    [loop, 'criterion.condition', 'id =', (condition) => ({ criteria: [{ condition, value: 1 }] }), ['and id = ?', 1]],
  ] as const) {
    await assertFails(
      () => render(body, parameterOf(text)),
      'VERNAL_UNSAFE_SUBSTITUTION',
      `T.xml:1: \${${path}}`,
      `pass ${path} as rawSql(text)`,
      'mybatis.configuration.text-substitution: raw',
    );
    assert.deepEqual(render(body, parameterOf(rawSql(text))), expected);
    assert.deepEqual(render(body, parameterOf(text), { textSubstitution: 'raw' }), expected);
  }
});

test("${} takes what the mapper itself spells out, and no caller's text along with it", async () => {
  const options = { staticFunctions: { Columns: { ALL: 'count(*)' } } };
  assert.deepEqual(
    render(`<bind name="p" value="'v' + '.'"/>\${p}id \${up ? '>' : '='} \${@Columns@ALL}`, { up: true }, options),
    ['v.id > count(*)'],
  );
  for (const value of ["a ? '>' : v", "'>' + v"]) {
    const body = `<bind name="p" value="${value}"/>\${p}`;
    await assertFails(() => render(body, { v: '1 or 1' }), 'VERNAL_UNSAFE_SUBSTITUTION');
  }
});

test('${} takes a quoted identifier, but not inside quotes', async () => {
  assert.deepEqual(render('${v}', { v: 't.`order` desc, "user"' }), ['t.`order` desc, "user"']);
  for (const [body, v] of [
    ['"${v}"', '"a"'],
    ['`${v}`', '`a`'],
    ['${v}', '`a'],
    ['${v}', '`a"'],
    ['${v}', 'a`b`'],
  ]) {
    await assertFails(() => render(body, { v }), 'VERNAL_UNSAFE_SUBSTITUTION');
  }
});

test('whatever ${} lets through holds no operator, comment, call or open quote', () => {
  const statement = compile('${v}');
  const parts = fc.constantFrom(...'a|a|`a`|"a"| desc|,|.| |1|-|--|;|(|\'|`|"|\\|#|/*|=|?|\n| or '.split('|'));
  const property = fc.property(fc.array(parts, { maxLength: 4 }), (pieces) => {
    try {
      const { sql } = statement.getBoundSql({ v: pieces.join('') });
      return !/[^\w ,.]|\w +or +\w/.test(sql.replace(/^-(?=\d)|`\w+`|"\w+"/g, 'n'));
    } catch (error) {
      return error instanceof VernalError && error.code === 'VERNAL_UNSAFE_SUBSTITUTION';
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a quote or a comment that one branch opens is not held against another', () => {
  const quoted = `<choose><when test="a">'x</when><otherwise>'y</otherwise></choose>'`;
  assert.deepEqual(render(`${quoted} #{a} ${quoted}`, { a: 1 }).slice(1), [1]);
  assert.deepEqual(render('<if test="!a">x -- why</if> a = #{a}', { a: 1 }), ['a = ?', 1]);
});

test("a map's key may hold a space", () => {
  assert.deepEqual(render('#{ first name : VARCHAR , javaType = string }', { 'first name': 'a' }), ['?', 'a']);
});

test('a placeholder may compute its path', () => {
  const body = '<foreach collection="m.keys" item="k">#{m[${k}]}</foreach>';
  assert.deepEqual(render(body, { m: { 'a b': 1, c: 2 } }), ['? ?', 1, 2]);
});

test('no value changes the text of a statement', () => {
  const statement = compile('a = #{a} and b in <foreach collection="{a, a}" item="x" separator=",">#{x}</foreach>');
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('#{a}', '${a}', '?', "';--"));
  const property = fc.property(values, (a) => {
    const { sql, values } = statement.getBoundSql({ a });
    assert.deepEqual([sql, ...values], ['a = ? and b in ? , ?', a, a, a]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('any text ends in a statement or in one of our errors', () => {
  const parts = fc.constantFrom(...`#{ \${ } a . [ ] 0 , : = jdbcType VARCHAR ' \\ -- /* */ #{a} \n`.split(' '));
  const property = fc.property(fc.array(parts, { maxLength: 9 }), (pieces) => {
    try {
      const { values, parameters } = compile(pieces.join('')).getBoundSql({ a: [1] });
      return values.length === parameters.length;
    } catch (error) {
      return error instanceof VernalError && error.cause === undefined;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.run();
