import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { compile, render } from './render.js';

test('<choose> takes the first test that holds', () => {
  const body = '<choose><when test="n == 1">a</when><when test="n > 0">b</when><otherwise>c</otherwise></choose>';
  assert.deepEqual(
    [1, 2, 0].flatMap((n) => render(body, { n })),
    ['a', 'b', 'c'],
  );
});

test('difference 4: fragments are joined by a space inside <where> and <set> too', () => {
  assert.deepEqual(render('<where><if test="true">a = b</if><if test="true">and c</if></where>'), [
    'WHERE a = b and c',
  ]);
  assert.deepEqual(render('<set><if test="a">a = #{a},</if><if test="b">b = #{b},</if></set>', { a: 1 }), [
    'SET a = ?',
    1,
  ]);
});

test('difference 5: an override that is a word removes only a whole word', () => {
  assert.deepEqual(render('<trim prefixOverrides="and|or" suffixOverrides="and">origin = brand</trim>'), [
    'origin = brand',
  ]);
  assert.deepEqual(render('<trim prefixOverrides="AND | OR">or x</trim>'), ['x']);
  assert.deepEqual(render('<where>and(a = 1)</where>'), ['WHERE (a = 1)']);
  assert.deepEqual(render('x <where>and <if test="false">a</if></where>'), ['x']);
});

test('a comment at the end of <where> keeps its line break', () => {
  assert.equal(compile('<where>a -- why\n</where>limit 1').getBoundSql().sql, 'WHERE a -- why\nlimit 1');
});

test('the value of a prefix or a separator goes when its text does', () => {
  const trim = '<trim prefix="k = #{k} and"><if test="a">a = #{a}</if></trim> limit #{n}';
  assert.deepEqual(render(trim, { k: 1, n: 3 }), ['limit ?', 3]);
  assert.deepEqual(render(trim, { k: 1, a: 2, n: 3 }), ['k = ? and a = ? limit ?', 1, 2, 3]);
  const loop = '<foreach collection="xs" item="x" separator="#{s}"><if test="x">#{x}</if></foreach>';
  assert.deepEqual(render(loop, { xs: [0, 1, 0, 2], s: '|' }), ['? ? ?', 1, '|', 2]);
});

test('<foreach> takes arrays, sets, maps and plain objects', async () => {
  const body = '<foreach collection="c" index="k" item="v" open="(" separator="," close=")">#{k} #{v}</foreach>';
  assert.deepEqual(render(body, { c: new Set(['a', 'b']) }), ['( ? ? , ? ? )', 0, 'a', 1, 'b']);
  assert.deepEqual(render(body, { c: new Map([[7, 'a']]) }), ['( ? ? )', 7, 'a']);
  assert.deepEqual(render(body, { c: { p: null } }), ['( ? ? )', 'p', null]);
  assert.deepEqual(render(body, { c: [] }), ['']);
  assert.deepEqual(render(body, {}, { nullableOnForEach: true }), ['']);
  await assertFails(() => render(body, {}), 'VERNAL_NOT_A_COLLECTION', 'T.xml:1', 'nullable');
  await assertFails(() => render(body, { c: '1,2' }), 'VERNAL_NOT_A_COLLECTION', 'a string');
});

test('difference 6: <bind> and <foreach> are lexically scoped', () => {
  const loop = '<foreach collection="xs" item="x"><bind name="d" value="x * 2"/>#{d}</foreach> #{x} #{d}';
  assert.deepEqual(render(loop, { xs: [1, 2], x: 'x', d: 'd' }).slice(1), [2, 4, 'x', 'd']);
  assert.deepEqual(render('<bind name="p" value="1"/>#{p}<bind name="p" value="2"/>#{p}', {}).slice(1), [1, 2]);
  const skipped = '<foreach collection="xs" item="x"><if test="x"><bind name="d" value="x"/></if>#{d}</foreach>';
  assert.deepEqual(render(skipped, { xs: [1, 0] }).slice(1), [1, null]);
});

test('a <bind> assigns to a name declared around it, and serves a placeholder that comes before it', () => {
  const sum =
    '<bind name="n" value="0"/><foreach collection="list" item="x"><bind name="n" value="n + x"/></foreach>#{n}';
  assert.deepEqual(render(sum, [1, 2, 3]), ['?', 6]);
  const late =
    '#{a}<foreach collection="xs" item="x">#{d}<bind name="d" value="-x"/></foreach><bind name="a" value="9"/>';
  assert.deepEqual(render(late, { xs: [1, 2] }).slice(1), [9, -1, -2]);
});

test('<include> passes properties on, and may enter a fragment twice with other ones', () => {
  const others = `<sql id="wrap">(<include refid="\${inner}"><property name="inner" value="leaf"/></include>)</sql><sql id="leaf">\${p}\${v}</sql>`;
  const body = '<include refid="wrap"><property name="inner" value="wrap"/><property name="p" value="a"/></include>';
  assert.deepEqual(render(body, {}, { others, variables: { v: '_v', p: 'hidden' } }), ['( ( a_v ) )']);
});

test('missing, circular and exploding fragments are refused', async () => {
  const cycle = '\n<sql id="alpha"><include refid="beta"/></sql>\n<sql id="beta"><include refid="alpha"/></sql>';
  await assertFails(() => compile('<include refid="alpa"/>', { others: cycle }), 'VERNAL_NO_SUCH_FRAGMENT', "'alpha'");
  await assertFails(
    () => compile('<include refid="alpha"/>', { others: cycle }),
    'VERNAL_INCLUDE_CYCLE',
    'T.xml:3',
    'alpha -> beta -> alpha',
  );
  const levels = Array.from(
    { length: 40 },
    (_, n) => `<sql id="f${n}">${`<include refid="f${n + 1}"/>`.repeat(2)}</sql>`,
  );
  const others = `${levels.join('')}<sql id="f40">x</sql>`;
  await assertFails(() => compile('<include refid="f0"/>', { others }), 'VERNAL_STATEMENT_TOO_LARGE');
  const growing = `<sql id="g"><include refid="g"><property name="p" value="${'${p}'.repeat(1500)}"/></include></sql>`;
  await assertFails(
    () => compile('<include refid="g"/>', { others: growing, variables: { p: 'x' } }),
    'VERNAL_STATEMENT_TOO_LARGE',
  );
});

test('difference 7: mistakes are refused when compiling, in a branch never taken too', async () => {
  for (const [body, code, text] of [
    ['<if test="a = 0">x</if>', 'VERNAL_INVALID_EXPRESSION', "'=='"],
    ['<if test="b ==">x</if>', 'VERNAL_INVALID_EXPRESSION', 'at the end'],
    ['#{a + 1}', 'VERNAL_INVALID_PLACEHOLDER', '<bind>'],
    ['#{a, #{b}', 'VERNAL_INVALID_PLACEHOLDER', 'not closed'],
    ['#{a,jdbcType=varchar}', 'VERNAL_INVALID_PLACEHOLDER', "Did you mean 'VARCHAR'"],
    ["like '%#{a}%'", 'VERNAL_QUOTED_PLACEHOLDER', 'concat'],
    ['<iff test="a"/>', 'VERNAL_INVALID_DYNAMIC_SQL', "Did you mean 'if'"],
    ['<foreach collection="a" seperator=","/>', 'VERNAL_INVALID_DYNAMIC_SQL', "Did you mean 'separator'"],
    ['<choose><otherwise/><when test="a"/></choose>', 'VERNAL_INVALID_DYNAMIC_SQL', 'follows'],
  ]) {
    await assertFails(() => compile(`select 1 <if test="false">\n\n${body}</if>`), code, 'T.xml:3', text);
  }
});

test('shrinkWhitespacesInSql leaves quoted text alone', () => {
  assert.equal(compile("a\n   'x  y'\t b", { shrinkWhitespacesInSql: true }).getBoundSql().sql, "a 'x  y' b");
});

test('the same branches share one plan, and other values', () => {
  const statement = compile('<if test="a">a = #{a}</if>');
  const [first, second] = [statement.getBoundSql({ a: 1 }), statement.getBoundSql({ a: 2 })];
  assert.equal(first.parameters, second.parameters);
  assert.deepEqual([first.values, second.values], [[1], [2]]);
});

test('plans are dropped when there are too many', () => {
  const statement = compile('<foreach collection="list" item="x" separator=",">#{x}</foreach>');
  const { parameters } = statement.getBoundSql([1]);
  for (let length = 20_000; length < 20_012; length++) statement.getBoundSql(new Array(length).fill(0));
  const again = statement.getBoundSql([1]);
  assert.notEqual(again.parameters, parameters);
  assert.deepEqual([again.sql, again.values], ['?', [1]]);
});

test('a statement that has been used renders as a new one does', () => {
  const body = `<where><if test="a">and a = #{a}</if><foreach collection="rows" item="row" open="and (" separator="or" close=")">
    <foreach collection="row" item="x" separator="+"><if test="x > 1">#{x}</if></foreach></foreach></where> order by \${sort}`;
  const used = compile(body);
  const rows = fc.array(fc.array(fc.nat(3), { maxLength: 2 }), { maxLength: 2 });
  const parameters = fc.record({ a: fc.nat(1), rows, sort: fc.constantFrom('a', 'b desc') });
  fc.assert(
    fc.property(parameters, (it) => assert.deepEqual(used.getBoundSql(it), compile(body).getBoundSql(it))),
    { seed: 1, numRuns: 300 },
  );
});

test('shrinkWhitespacesInSql knows the quotes and comments of every dialect', () => {
  const shrink = (sql) => compile(sql, { shrinkWhitespacesInSql: true }).getBoundSql().sql;
  assert.equal(shrink('a  $$x  y$$  b'), 'a $$x  y$$ b');
  assert.equal(shrink("'C:\\'  ,  'x  y'"), "'C:\\' , 'x  y'");
  assert.equal(shrink('a  #note\n   b /* c\n d */'), 'a #note\n b /* c d */');
});

test('a placeholder after two minus signs is bound only where they may subtract', () => {
  assert.deepEqual(compile('a--#{b}').getBoundSql({ b: 1 }).values, [1]);
  assert.deepEqual(compile('a --#{b}').getBoundSql({ b: 1 }).values, []);
});

test.run();
