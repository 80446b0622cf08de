import assert from 'node:assert/strict';
import path from 'node:path';
import { Bean, Component, Configuration, Inject } from '@vernal/core';
import { DataSource, JdbcTemplate, TransactionTemplate } from '@vernal/starter-jdbc';
import * as mybatis from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { onEachServer } from '../../../support/databases.js';
import { assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { mapperXml, mybatisApplication, select } from '../applications.js';

const { MybatisConfiguration, SqlSessionFactory, SqlSessionFactoryBean, SqlSessionTemplate } = mybatis;
const app = await mybatisApplication({
  'src/com/shop/orders/domain/order.ts': `export class Entity {} export class Order extends Entity { id; tags; }
    export class Stray { id; }`,
  'src/handlers/tags.ts': `export class TagsHandler {
    toDatabase(tags) { return tags.join('|'); } fromDatabase(text) { return text.split('|'); } }`,
  'resources/sql/a.xml': mapperXml(
    'a',
    select('word', "select '${word}'") + select('row', 'select 1 as a_b', 'resultType="Row"'),
  ),
  'resources/sql/deep/b.xml': mapperXml('b', select('word', "select 'b'")),
  'resources/mapper/Ignored.xml': '<not-a-mapper/>',
  'resources/types.xml': mapperXml(
    'types',
    `<resultMap id="order" type="Order"><result property="tags" column="tags" typeHandler="com.shop.TagsHandler"/></resultMap>
    ${select('order', "select 1 as id, 'a|b' as tags", 'resultMap="order"')}${select('stray', 'select 1 as id', 'resultType="Stray"')}`,
  ),
  'resources/vendor.xml': mapperXml(
    'vendor',
    select('which', "select 'any'") + select('which', "select 'lite'", 'resultType="string" databaseId="lite"'),
  ),
  'resources/cached.xml': mapperXml('cached', `<cache-ref namespace="shared"/>${select('word', "select 'fresh'")}`),
  'resources/own-cache.xml': mapperXml('own', `<cache/>${select('word', "select 'fresh'")}`),
  'resources/shout.xml': mapperXml(
    'shout',
    select('named', "select 'a'", 'resultType="string" lang="Shout"') + select('plain', "select 'b'"),
  ),
  'resources/notes.xml': mapperXml('notes', '<insert id="add">insert into note values (#{id})</insert>'),
  'resources/config.xml': `<configuration><properties><property name="word" value="file"/></properties>
    <settings><setting name="mapUnderscoreToCamelCase" value="true"/></settings>
    <mappers><mapper resource="sql/a.xml"/></mappers></configuration>`,
});

function defining(options) {
  @Configuration()
  class Beans {
    @Bean({ type: SqlSessionFactoryBean })
    own(@Inject(DataSource) dataSource) {
      return typeof options === 'function'
        ? options(dataSource)
        : new SqlSessionFactoryBean({ dataSource, ...options });
    }
  }
  return { configurations: [Beans] };
}
const run = (options, use, properties = {}) =>
  app.run(properties, (context) => use(context.getBean(SqlSessionTemplate), context), defining(options));
const one = (options, id) => run(options, (template) => template.selectOne(id));
const failure = (options) => app.failure({}, defining(options));
const logs = captureLogs();
test.before.each(() => void logs.splice(0));
const storeOf = (word) => ({
  generation: () => ({ id: 1, age: 1e9 }),
  get: () => [word],
  put() {},
  beforeWrite() {},
  afterWrite() {},
});
class Row {
  aB;
}

test("the application's bean, with its fields set one by one, is the only factory", () => {
  const byFields = (dataSource) =>
    Object.assign(new SqlSessionFactoryBean(), { dataSource, mapperLocations: 'classpath:sql/deep/*.xml' });
  return run(byFields, async (template, context) => {
    assert.deepEqual(context.getBeanNamesForType(SqlSessionFactory), ['own']);
    assert.equal(await template.selectOne('b.word'), 'b');
  });
});

test('a missing data source, an unknown option, two sources of settings and a missing config file are refused', async () => {
  assertIncludes(await failure({ dataSource: undefined }), 'VERNAL_MYBATIS_MISSING_PROPERTY', 'dataSource');
  assertIncludes(await failure({ mapperLocation: 'a.xml' }), "Did you mean 'mapperLocations'?");
  assertIncludes(
    await failure({ configuration: {}, configLocation: 'config.xml' }),
    'both configuration and configLocation',
  );
  assertIncludes(await failure({ configLocation: 'classpath:nowhere.xml' }), 'VERNAL_NO_SUCH_RESOURCE', 'nowhere.xml');
});

test('locations are a list or one text; a file is read once, and a pattern with no match is warned of', async () => {
  const patterns = ['classpath:sql/*.xml', 'classpath*:sql/**/{a,b}.xml', 'classpath:none/*.xml'];
  for (const mapperLocations of [patterns, patterns.join(', ')]) {
    const namespaces = await run({ mapperLocations }, (template) => template.configuration.namespaces);
    assert.deepEqual(namespaces, ['a', 'b']);
    assert.deepEqual(
      logs
        .splice(0)
        .join('\n')
        .match(/No mapper file.*/g),
      ['No mapper file matches classpath:none/*.xml.'],
    );
  }
});

test('configurationProperties reach a configuration, its options and a config file', async () => {
  const settings = { mapUnderscoreToCamelCase: true };
  for (const source of [
    { configuration: new MybatisConfiguration(settings) },
    { configuration: settings },
    { configLocation: 'classpath:config.xml' },
  ]) {
    const options = {
      ...source,
      configurationProperties: { word: 'given' },
      mapperLocations: 'sql/a.xml',
      typeAliases: [Row],
    };
    await run(options, async (template) => {
      assert.equal(await template.selectOne('a.word'), 'given');
      assert.deepEqual(await template.selectOne('a.row'), Object.assign(new Row(), { aB: 1 }));
    });
  }
});

test('packages give aliases and handlers; only a folder that is not a Java package is missed', async () => {
  const { Entity, Order, Stray } = await app.load('com/shop/orders/domain/order');
  const options = {
    mapperLocations: 'types.xml',
    typeAliasesPackage: 'com.shop.**.domain, com.ruoyi.**.domain; modle',
    typeHandlersPackage: ['handlers', 'com.ruoyi.handlers'],
  };
  assert.deepEqual(await one(options, 'types.order'), Object.assign(new Order(), { id: 1, tags: ['a', 'b'] }));
  assert.deepEqual(logs.join('\n').match(/The package '.*?'/g), ["The package 'modle'"]);
  assert.ok((await one(options, 'types.stray')) instanceof Stray);
  for (const typeAliasesSuperType of [Entity, 'com.shop.Entity']) {
    assert.ok((await one({ ...options, typeAliasesSuperType }, 'types.order')) instanceof Order);
    assert.deepEqual(await one({ ...options, typeAliasesSuperType }, 'types.stray'), { id: 1 });
  }
});

test('plugins run, whatever the configuration comes from', async () => {
  const plugins = [{ query: async ({ proceed }) => [`${await proceed()}!`] }];
  for (const source of [{}, { configuration: new MybatisConfiguration() }, { configLocation: 'config.xml' }])
    assert.equal(await one({ ...source, plugins, mapperLocations: 'sql/deep/b.xml' }, 'b.word'), 'b!');
});

test('a databaseIdProvider chooses statements, and cannot change a finished configuration', async () => {
  const options = (ids) => ({
    mapperLocations: 'vendor.xml',
    databaseIdProvider: new mybatis.VendorDatabaseIdProvider(ids),
  });
  assert.equal(await one(options({ SQLite: 'lite' }), 'vendor.which'), 'lite');
  assert.equal(await one(options({ Oracle: 'lite' }), 'vendor.which'), 'any');
  const finished = { ...options({ SQLite: 'lite' }), configuration: new MybatisConfiguration() };
  assertIncludes(await failure(finished), 'cannot change databaseId', 'options alone');
});

test('a cache serves the namespaces that refer to its id', async () => {
  const cache = { id: 'shared', ...storeOf('kept') };
  assert.equal(await one({ mapperLocations: 'cached.xml', cache }, 'cached.word'), 'kept');
  assertIncludes(await failure({ cache: { ...cache, id: undefined } }), 'VERNAL_BAD_CACHE', 'no id');
});

test('a CacheProvider reaches the bean, and a finished configuration that cannot take it is warned of', async () => {
  @Component()
  class Stores extends mybatis.CacheProvider {
    cacheFactory = (name) => () => storeOf(name);
  }
  const word = (configuration) =>
    app.run({}, (context) => context.getBean(SqlSessionTemplate).selectOne('own.word'), {
      configurations: [Stores, ...defining({ mapperLocations: 'own-cache.xml', configuration }).configurations],
    });
  assert.equal(await word({}), 'own');
  assert.doesNotMatch(logs.join('\n'), /stay in this process/);
  assert.equal(await word(new MybatisConfiguration()), 'fresh');
  assertIncludes(logs.join('\n'), "The caches of 'own' stay in this process");
});

test('a language driver translates the statements that name it, or as the default all', async () => {
  class Shout {
    createSqlSource = (script) => script.toUpperCase();
  }
  const words = (options) =>
    run({ mapperLocations: 'shout.xml', scriptingLanguageDrivers: [new Shout()], ...options }, (template) =>
      Promise.all(['named', 'plain'].map((id) => template.selectOne(`shout.${id}`))),
    );
  assert.deepEqual(await words({}), ['A', 'b']);
  assert.deepEqual(await words({ defaultScriptingLanguageDriver: Shout }), ['A', 'B']);
});

test('getObject, called by hand, reads the resources of the working folder', async () => {
  const before = process.cwd();
  process.chdir(app.folder);
  try {
    const { dataSource } = await run({}, (template) => template.sqlSessionFactory);
    const options = { dataSource, mapperLocations: 'classpath*:types.xml', failFast: true };
    assert.throws(() => new SqlSessionFactoryBean(options).getObject(), /no type handler/);
    const typeHandlersPackage = path.join(app.folder, 'dist/handlers');
    const { configuration } = await new SqlSessionFactoryBean({ ...options, typeHandlersPackage }).getObject();
    assert.deepEqual(configuration.namespaces, ['types']);
  } finally {
    process.chdir(before);
  }
});

test('an XML bean takes the same properties', async () => {
  const xmlApp = await mybatisApplication({
    'src/beans.ts': `import { Configuration, ImportResource } from '@vernal/core';
      @Configuration() @ImportResource('classpath:beans.xml') export class Beans {}`,
    'src/model/word.ts': 'export class Word { text; }',
    'resources/sql/w.xml': mapperXml(
      'w',
      select('get', "select '${word}' as text", 'resultType="Word" databaseId="lite"'),
    ),
    'resources/beans.xml': `<beans><bean id="factory" class="org.mybatis.spring.SqlSessionFactoryBean">
      <property name="dataSource" ref="dataSource"/>
      <property name="mapperLocations"><array><value>classpath*:sql/*.xml</value></array></property>
      <property name="typeAliasesPackage" value="model"/>
      <property name="failFast" value="true"/>
      <property name="configurationProperties"><props><prop key="word">xml</prop></props></property>
      <property name="transactionFactory"><bean class="org.mybatis.spring.transaction.SpringManagedTransactionFactory"/></property>
      <property name="databaseIdProvider"><bean class="org.apache.ibatis.mapping.VendorDatabaseIdProvider">
        <property name="properties"><props><prop key="SQLite">lite</prop></props></property></bean></property>
    </bean></beans>`,
  });
  const { Word } = await xmlApp.load('model/word');
  await xmlApp.run({}, async (context) => {
    assert.deepEqual(context.getBeanNamesForType(SqlSessionFactory), ['factory']);
    assert.deepEqual(
      await context.getBean(SqlSessionTemplate).selectOne('w.get'),
      Object.assign(new Word(), { text: 'xml' }),
    );
    assert.equal(context.getBean('&factory').failFast, true);
  });
});

test.run();

onEachServer('transactionFactory', (test, database) => {
  /** Note 1 is never committed by its session. Note 2 is, inside a transaction that rolls back. */
  const survivors = (transactionFactory, more = () => {}) =>
    run(
      { mapperLocations: 'notes.xml', transactionFactory },
      async (template, context) => {
        const [jdbc, transactions] = [context.getBean(JdbcTemplate), context.getBean(TransactionTemplate)];
        await jdbc.execute('create table if not exists note (id int)');
        await jdbc.execute('delete from note');
        const add = async (id, commits) => {
          const session = template.sqlSessionFactory.openSession();
          await session.insert('notes.add', id);
          if (commits) await session.commit();
          await session.close();
        };
        await add(1, false);
        await assert.rejects(
          transactions.execute(() => add(2, true).then(() => Promise.reject(new Error('undo')))),
          /undo/,
        );
        await more(template, transactions);
        return jdbc.queryForList('select id from note');
      },
      { 'spring.datasource.url': database.url },
    );

  test('by default a session has its own transaction, or joins the surrounding one', async () => {
    assert.deepEqual(await survivors(undefined), []);
    assert.deepEqual(await survivors(new mybatis.SpringManagedTransactionFactory()), []);
  });

  test('a managed session never begins one', async () =>
    assert.deepEqual(await survivors(new mybatis.ManagedTransactionFactory()), [1]));

  test('a JDBC session never joins one, and its template refuses to', async () => {
    const refuses = (template, transactions) =>
      assert.rejects(
        transactions.execute(() => template.insert('notes.add', 3)),
        /JdbcTransactionFactory/,
      );
    assert.deepEqual(await survivors(new mybatis.JdbcTransactionFactory(), refuses), [2]);
  });
});
