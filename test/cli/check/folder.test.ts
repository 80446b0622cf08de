import assert from 'node:assert/strict';
import { test } from 'uvu';
import { tempFolder } from '../../support/folders.js';
import { check, mapperXml, runVernal } from '../run-vernal.js';

const select = (id, body) => `<select id="${id}" resultType="map">select * from t ${body}</select>`;
const when = (id, condition, body = 'where 1 = 1') => select(id, `<if test="${condition}">${body}</if>`);

test('reports every broken file of a Java tree, and reads nothing else', async () => {
  const broken = mapperXml('a', select('x', '<include refid="nope"/>'));
  const cwd = tempFolder({
    'pom.xml': '<project><mapper/></project>',
    'logback.xml': '<configuration',
    'target/classes/A.xml': broken,
    'src/A.xml': `<?xml version="1.0"?><!-- <x> -->${broken}`,
    'src/B.xml': mapperXml('b', '<select id="x">a < b</select>'),
  });
  const { code, stdout } = await runVernal(['check'], { cwd });
  assert.equal(code, 1);
  assert.match(stdout, /^src\/A\.xml:2: error: .*'nope'.* \[VERNAL_NO_SUCH_FRAGMENT\]$/m);
  assert.match(stdout, /^src\/B\.xml:2: error: .* \[VERNAL_MALFORMED_XML\]$/m);
  assert.match(stdout, /\n2 errors, 0 warnings\..*\n$/);
});

test('fails on a folder with nothing to check', async () => {
  const { code, error } = await check(tempFolder({ 'pom.xml': '<project/>' }));
  assert.deepEqual([code, error.code], [1, 'VERNAL_NOTHING_TO_CHECK']);
});

test('lists Java code as work to port, which fails only under --strict', async () => {
  const cwd = tempFolder({
    'A.xml': mapperXml('a', select('x', 'where a = #{a,typeHandler=com.acme.Json}'), when('y', '@com.acme.Util@ok(a)')),
  });
  const { code, found } = await check(cwd);
  assert.deepEqual([code, found], [0, ['A.xml:2 warning TO_PORT', 'A.xml:3 warning TO_PORT']]);
  assert.equal((await check(cwd, ['--strict'])).code, 1);
});

test('compiles the statements of every databaseId', async () => {
  const xml = mapperXml(
    'a',
    '<delete id="x" databaseId="mysql">delete from t</delete>',
    '<delete id="x" databaseId="oracle"><include refid="nope"/></delete>',
  );
  assert.deepEqual((await check(tempFolder({ 'A.xml': xml }))).found, ['A.xml:3 error NO_SUCH_FRAGMENT']);
});

test("warns of != '' unless the value is evidently text", async () => {
  const xml = mapperXml(
    'a',
    when('a', "status != null and status != ''"),
    when('b', "userName != ''"),
    when('c', "x != ''", "where x like concat('%', #{x}, '%')"),
    when('d', "y != ''", 'where y = #{y,jdbcType=VARCHAR}'),
    when('e', "sex != ''"),
    when('f', "zipCode != ''"),
  );
  const java = 'class User { private String sex; private Integer zipCode; }';
  const { found } = await check(tempFolder({ 'A.xml': xml, 'User.java': java }));
  assert.deepEqual(found, ['A.xml:2 warning TEST_DROPS_ZERO', 'A.xml:7 warning TEST_DROPS_ZERO']);
});

test('says what the guard would make of each ${}', async () => {
  const bodies = ['order by ${x}', "where a like '%${x}%'", 'where id in (${ids})', 'where 1 = 1 ${params.dataScope}'];
  const xml = mapperXml('a', ...bodies.map((body, at) => select(`s${at}`, body)));
  const { findings } = await check(tempFolder({ 'A.xml': xml }));
  const verdicts = findings.map(({ message }) => /would (\w+)/.exec(message)[1]);
  assert.deepEqual(verdicts, ['accept', 'refuse', 'refuse', 'refuse']);
  assert.match(findings[3].action, /rawSql/);
});

test('warns where Vernal differs from MyBatis', async () => {
  const differing = [
    when('a', "flag == 'Y'"),
    when('b', '!name'),
    when('c', "born != ''", 'where born = #{born,jdbcType=DATE}'),
    select('d', '<where><if test="a">a</if><if test="b">and b</if></where>'),
    select('e', '<trim prefixOverrides="or">origin = 1</trim>'),
    select('f', '<foreach collection="l" item="i"><bind name="b" value="i"/>#{b}</foreach>'),
    when('g', 'a AND b'),
    select('h', '/* #{a} */'),
    when('i', 'a == 010'),
  ];
  const xml = mapperXml('a', ...differing, when('j', "flag == 'Y'.toString() and b == 'A AND 010'"));
  const expected = differing.map((_, at) => `A.xml:${at + 2} warning DIFFERS_FROM_MYBATIS`);
  assert.deepEqual((await check(tempFolder({ 'A.xml': xml }))).found, expected);
});

test('reads tests and SQL by their grammar', async () => {
  const xml = mapperXml(
    'a',
    when('inString', `kind == &quot;n != '' AND 007&quot;`),
    when('inBrackets', "'' neq (n)"),
    select('inQuotedName', 'where "a -- b" = #{a}'),
    select('afterApostrophe', "/* it's */ order by ${column}"),
  );
  const cwd = tempFolder({ 'A.xml': xml });
  assert.deepEqual((await check(cwd)).found, ['A.xml:3 warning TEST_DROPS_ZERO', 'A.xml:5 warning TEXT_SUBSTITUTION']);
  assert.match((await runVernal(['check'], { cwd })).stdout, /It looks like names/);
});

test.run();
