import assert from 'node:assert/strict';
import { MybatisConfiguration } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { configure } from '../../support.js';

const sqlOf = (configuration, id) => configuration.getMappedStatement(id).getBoundSql().sql.replace(/\s+/g, ' ').trim();

test('a file may refer to one that is added later, as bytes', () => {
  const configuration = configure('<select id="s" resultMap="u.m">select <include refid="u.all"/></select>');
  const later = `<mapper namespace="u"><resultMap id="m" type="map"/>
    <sql id="all">a, <include refid="rest"/></sql><sql id="rest">'é'</sql></mapper>`;
  assert.equal(configuration.addMapperXml(Buffer.from(`\uFEFF${later}`, 'utf16le'), 'U.xml'), 'u');
  assert.deepEqual(configuration.findProblems(), []);
  assert.equal(sqlOf(configuration, 't.s'), "select a, 'é'");
});

test('a statement for the database wins in either order, and one for another is left out', () => {
  const body = `<select id="a" databaseId="pg">1</select><select id="a">2</select>
    <select id="b">3</select><select id="b" databaseId="pg">4</select><select id="c" databaseId="h2">5</select>`;
  const configuration = configure(body, { databaseId: 'pg' });
  assert.deepEqual(
    configuration.statementIds.map((id) => sqlOf(configuration, id)),
    ['1', '4'],
  );
});

test('an id needs no namespace while it is the only one', async () => {
  const configuration = configure('<select id="findAll">1</select>');
  assert.equal(sqlOf(configuration, 'findAll'), '1');
  configuration.addMapperXml('<mapper namespace="u"><select id="findAll">2</select></mapper>');
  await assertFails(() => sqlOf(configuration, 'findAll'), 'VERNAL_NO_SUCH_STATEMENT', 't.findAll or u.findAll');
  await assertFails(() => sqlOf(configuration, 't.findAl'), 'VERNAL_NO_SUCH_STATEMENT', "Did you mean 'findAll'?");
});

test('settings are read from text, and wrong ones are refused', async () => {
  const { settings } = new MybatisConfiguration({ callSettersOnNulls: 'true', autoMappingBehavior: 'full' });
  assert.deepEqual([settings.callSettersOnNulls, settings.autoMappingBehavior], [true, 'FULL']);
  const create = (options) => () => new MybatisConfiguration(options);
  await assertFails(create({ callSetterOnNulls: true }), 'VERNAL_UNKNOWN_MYBATIS_SETTING', "'callSettersOnNulls'?");
  await assertFails(create({ defaultFetchSize: 'many' }), 'VERNAL_BAD_MYBATIS_SETTING', 'defaultFetchSize');
  await assertFails(create({ defaultExecutorType: 'BULK' }), 'VERNAL_BAD_MYBATIS_SETTING', 'BATCH');
});

test("a file's structural mistakes are reported together", async () => {
  const body = `
    <selct id="a">1</selct>
    <select id="b" resultTyp="map">1</select>
    <resultMap id="m" type="map"><result property="a"/></resultMap>
    <select id="c">1</select>
    <select id="c">2</select>
    <cache eviction="LFU"/>`;
  await assertFails(
    () => configure(body),
    'VERNAL_BROKEN_MAPPERS',
    /T.xml:2: .*'select'\?/,
    /T.xml:3: .*'resultType'\?/,
    /T.xml:4: .*'column'/,
    /T.xml:6: .*already declared at T.xml:5/,
    /T.xml:7: eviction cannot be 'LFU'/,
  );
});

test('validate follows every reference, and reports each mistake once', async () => {
  const configuration = configure(`
    <resultMap id="book" type="map"><association property="a" column="a" select="autor"/></resultMap>
    <select id="author" resultMap="book">1</select>
    <select id="a" resultMap="bok">1</select>
    <select id="b">select #{a, typeHandler=com.x.Missing}</select>
    <resultMap id="loop" type="map" extends="loop"/>
    <update id="c" parameterMap="p">1</update>
    <select id="d"><include refid="none"/></select>`);
  const error = await assertFails(
    () => configuration.validate(),
    'VERNAL_BROKEN_MAPPERS',
    /T.xml:2: .*'author'\?/,
    /T.xml:4: .*'book'\?/,
    /T.xml:5: .*com.x.Missing/,
    /T.xml:6: .*t.loop -> t.loop/,
    /T.xml:7: .*parameter map 't.p'/,
    /T.xml:8: .*none/,
  );
  assert.equal(error.problems.length, 6);
});

test('two classes of one name are a mistake only when XML uses it', async () => {
  const [first, second] = [class Book {}, class Book {}];
  configure('<select id="s">1</select>', { typeAliases: [first, second] }).validate();
  const configuration = configure('<select id="s" resultType="com.x.Book">1</select>', {
    typeAliases: [first, second],
  });
  await assertFails(() => configuration.validate(), 'VERNAL_AMBIGUOUS_TYPE', 'T.xml:1');
  configuration.registerTypeAlias('com.x.Book', second);
  assert.deepEqual(configuration.findProblems(), []);
});

test.run();
