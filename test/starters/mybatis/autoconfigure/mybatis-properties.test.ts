import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { SqlSessionTemplate } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { writeFiles } from '../../../support/folders.js';
import { captureLogs } from '../../../support/logs.js';
import { mapperXml, mybatisApplication, select } from '../applications.js';

const logs = captureLogs();
test.before.each(() => void logs.splice(0));
const IMPORTS = `import { Bean, Component, Configuration, Order } from '@vernal/core';
  import { DataSource } from '@vernal/starter-jdbc';
  import { CacheProvider, ConfigurationCustomizer, DatabaseIdProvider, Interceptor, JavaClasses, LanguageDriver, Mapper,
    MappedTypes, one, SqlSessionFactoryBeanCustomizer, TypeHandler } from '@vernal/starter-mybatis';`;
const word = (sql) => mapperXml('shop.WordMapper', select('echo', sql));
const WORDS = {
  'src/word-mapper.ts': `${IMPORTS} @Mapper() export class WordMapper { echo(text: string) { return one(String); } }`,
  'resources/mapper/WordMapper.xml': word('select #{text}'),
};
const plain = await mybatisApplication({
  ...WORDS,
  'src/handlers/upper.ts':
    'export class Upper { toDatabase(text) { return text.toUpperCase(); } fromDatabase(text) { return text; } }',
  'resources/upper.xml': word('select #{text, typeHandler=Upper}'),
  'resources/config.xml': '<configuration/>',
});
const echo = (context) => context.getBean('wordMapper').echo('a');
const selectIn = (context) => (id, parameter) => context.getBean(SqlSessionTemplate).selectOne(id, parameter);

test('type-handlers-package, mapper-locations and executor-type', async () => {
  const mybatis = {
    'type-handlers-package': 'handlers',
    'mapper-locations': 'classpath:upper.xml',
    'executor-type': 'batch',
  };
  await plain.run({ mybatis }, async (context) => {
    assert.equal(await echo(context), 'A');
    assert.equal(context.getBean(SqlSessionTemplate).executorType, 'BATCH');
  });
});

test('check-config-location passes a file that exists, and names one that does not', async () => {
  const checking = (file) => ({ mybatis: { 'check-config-location': true, 'config-location': `classpath:${file}` } });
  assert.equal(await plain.run(checking('config.xml'), echo), 'a');
  assertIncludes(await plain.failure(checking('gone.xml')), 'VERNAL_NO_SUCH_RESOURCE', 'gone.xml');
});

test('properties that mean nothing here are named', async () => {
  const mybatis = {
    'mapper-default-scope': 'thread',
    'inject-sql-session-on-mapper-scan': false,
    'scripting-language-driver.velocity.x': 'y',
  };
  await plain.run({ mybatis });
  assertIncludes(
    logs.join('\n'),
    /no effect: mybatis.mapper-default-scope, mybatis.inject-sql.*, mybatis.scripting-language-driver.velocity.x/,
  );
});

test('with lazy-initialization a mapper is checked when it is first needed', () =>
  plain.run({ mybatis: { 'lazy-initialization': true, 'mapper-locations': 'none/*.xml' } }, (context) =>
    assert.rejects(context.getBeanAsync('wordMapper'), /WordMapper.echo/),
  ));

test("SQL, parameters and row counts are logged at debug level under the mapper's namespace", async () => {
  await plain.run({}, echo);
  assert.doesNotMatch(logs.join('\n'), /select/);
  await plain.run({ 'logging.level.shop.WordMapper': 'debug' }, echo);
  assertIncludes(logs.join('\n'), /DEBUG.*WordMapper.echo.*select \?/, /Parameters: .*a/, /Total: 1/);
});

test('plugins, handlers, a provider and customizers are picked up in order, and may need the DataSource', async () => {
  const needs = 'constructor(readonly dataSource: DataSource) { super(); }';
  const plugin = (name, order) => `@Component() @Order(${order}) export class ${name} extends Interceptor { ${needs}
    async query({ proceed }) { return [(await proceed()) + ' ${name}']; } }`;
  const customizer = (
    name,
    order,
  ) => `@Component() @Order(${order}) export class ${name} extends ConfigurationCustomizer { ${needs}
    options() { return { variables: { last: '${name}' } }; }
    customize(configuration) { configuration.addInterceptor({ query: async ({ proceed }) => [(await proceed()) + ' ${name}'] }); } }`;
  const app = await mybatisApplication({
    'src/beans.ts': `${IMPORTS} ${plugin('Second', 2)} ${plugin('First', 1)} ${customizer('Fourth', 2)} ${customizer('Third', 1)}
      @Component() @MappedTypes(URL) export class Urls extends TypeHandler { ${needs}
        toDatabase(url) { return url.host; } fromDatabase(text) { return text; } }
      @Component() export class Ids extends DatabaseIdProvider { ${needs} async getDatabaseId() { return this.dataSource.dialect.name; } }
      @Component() export class Files extends SqlSessionFactoryBeanCustomizer { customize(bean) { bean.mapperLocations = 'all.xml'; } }
      @Configuration() export class More {
        @Bean({ type: TypeHandler }) twice() { return { toDatabase: (text) => text + text, fromDatabase: String }; } }`,
    'resources/all.xml': mapperXml(
      'all',
      select(
        'get',
        "select #{url} || #{text, typeHandler=twice} || '${last}'",
        'resultType="string" databaseId="sqlite"',
      ),
    ),
  });
  const parameter = { url: new URL('https://example.com/a'), text: '-' };
  const text = await app.run({ 'mybatis.type-handlers-package': '.' }, (context) =>
    selectIn(context)('all.get', parameter),
  );
  assert.equal(text, 'example.com--Fourth First Second Third Fourth');
});

test('an only language driver is the default, unless another is named', async () => {
  const app = await mybatisApplication({
    'src/shout.ts': `${IMPORTS} @Component() export class Shout extends LanguageDriver { createSqlSource(script) { return script.toUpperCase(); } }`,
    'resources/mapper/s.xml': mapperXml(
      's',
      select('plain', "select 'a'") + select('named', "select 'b'", 'resultType="string" lang="shout"'),
    ),
  });
  const words = (properties) =>
    app.run(properties, (context) => Promise.all(['s.plain', 's.named'].map((id) => selectIn(context)(id))));
  assert.deepEqual(await words({}), ['A', 'B']);
  assert.deepEqual(await words({ 'mybatis.default-scripting-language-driver': 'xml' }), ['a', 'B']);
  assert.deepEqual(await words({ 'mybatis.configuration.default-scripting-language': 'xml' }), ['a', 'B']);
});

test('a CacheProvider supplies the stores, and JavaClasses what Java names stand for', async () => {
  const app = await mybatisApplication({
    'src/beans.ts': `${IMPORTS} export class Cash { amount; }
      export class Mark { query({ proceed, statement }) { return statement.id === 'j.marked' ? ['marked'] : proceed(); } }
      @Component() export class Stores extends CacheProvider { cacheFactory(name) { return ({ namespace }) => ({
        generation: () => ({ id: 1, age: 1e9 }), get: () => [name + ' ' + namespace], put() {}, beforeWrite() {}, afterWrite() {} }); } }
      @Configuration() export class Names {
        @Bean() types(): JavaClasses { return new JavaClasses({ 'com.shop.Money': Cash, 'com.shop.MarkPlugin': Mark }); }
        @Bean() statics(): JavaClasses { return new JavaClasses({ 'com.shop.Texts': { twice: (n) => n * 2 }, 'com.shop.Size': { BIG: 9 } }); } }`,
    'resources/config.xml':
      '<configuration><plugins><plugin interceptor="com.shop.MarkPlugin"/></plugins></configuration>',
    'resources/mapper/c.xml': mapperXml('c', `<cache/>${select('get', "select 'fresh'")}`),
    'resources/mapper/j.xml': mapperXml(
      'j',
      select(
        'cash',
        '<bind name="n" value="@com.shop.Texts@twice(@com.shop.Size@BIG)"/>select #{n} as amount',
        'resultType="com.shop.Money"',
      ) + select('marked', "select 'plain'"),
    ),
  });
  const { Cash } = await app.load('beans');
  const all = (context) => Promise.all(['c.get', 'j.cash', 'j.marked'].map((id) => selectIn(context)(id)));
  const expected = ['sqlSessionFactory c', Object.assign(new Cash(), { amount: 18 })];
  assert.deepEqual(await app.run({}, all), [...expected, 'plain']);
  assert.deepEqual(await app.run({ 'mybatis.config-location': 'config.xml' }, all), [...expected, 'marked']);
});

test('files from a config file and from the locations, and methods, are reported together', async () => {
  const app = await mybatisApplication({
    ...WORDS,
    'src/lost-mapper.ts': `${IMPORTS} @Mapper() export class LostMapper { find() { return one(String); } }`,
    'resources/config.xml': '<configuration><mappers><mapper resource="listed.xml"/></mappers></configuration>',
    'resources/listed.xml': mapperXml('listed', '<select id="a">'),
    'resources/mapper/Other.xml': mapperXml('other', '<selct id="a"/>'),
    'resources/mapper/WordMapper.xml': word('select #{text} <include refid="gone"/>'),
  });
  const report = await app.failure({ 'mybatis.config-location': 'config.xml' });
  assertIncludes(report, '4 problems', 'listed.xml:', 'Other.xml:2', 'WordMapper.xml:2', 'LostMapper.find');
});

test('mybatis.reload watches the mapper files until the context closes', async () => {
  const app = await mybatisApplication(WORDS);
  const edit = (sql) => writeFiles(app.folder, { 'resources/mapper/WordMapper.xml': word(sql) });
  const eventually = async (holds) => {
    for (let turn = 0; !(await holds()); turn++) await sleep(turn < 400 ? 25 : assert.fail('nothing was reloaded'));
  };
  const sqlOf = (context) => {
    const { configuration } = context.getBean(SqlSessionTemplate);
    return () => configuration.getMappedStatement('shop.WordMapper.echo').getBoundSql({ text: '' }).sql;
  };
  const closed = await app.run({ 'mybatis.reload': true }, sqlOf);
  await app.run({}, (unwatched) =>
    app.run({ 'mybatis.reload': true }, async (context) => {
      for (const mark of ['!', '?']) {
        edit(`select #{text} || '${mark}'`);
        await eventually(async () => (await echo(context)) === `a${mark}`);
      }
      assert.equal(await echo(unwatched), 'a');
      assert.equal(closed(), 'select ?');
    }),
  );
});

test.run();
