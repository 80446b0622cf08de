import assert from 'node:assert/strict';
import { JdbcTemplate } from '@vernal/starter-jdbc';
import { SqlSessionFactory, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { onEachDatabase } from '../../../support/databases.js';
import { assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { mapperXml, mybatisApplication, select } from '../applications.js';

const logs = captureLogs();
test.before.each(() => void logs.splice(0));
const mapper = (name, namespace) => `import { affected, Mapper, many } from '@vernal/starter-mybatis';
  @Mapper('${namespace}') export class ${name} { add(id: number) { return affected(); } all() { return many(Number); } }`;
const xml = (namespace, table) =>
  mapperXml(
    namespace,
    `<insert id="add">insert into ${table} values (#{id})</insert>${select('all', `select id from ${table}`, 'resultType="int"')}`,
  );
const FILES = {
  'src/users/user-mapper.ts': mapper('UserMapper', 'users'),
  'src/orders/order-mapper.ts': mapper('OrderMapper', 'orders'),
  'src/shop.ts': `import { Service } from '@vernal/core';
    import { Transactional } from '@vernal/starter-jdbc';
    import { OrderMapper } from './orders/order-mapper.js';
    import { UserMapper } from './users/user-mapper.js';
    @Service() export class Shop {
      constructor(readonly users: UserMapper, readonly orders: OrderMapper) {}
      async fail(id) { await this.users.add(id); await this.orders.add(id); throw new Error('undo'); }
      @Transactional() async inPrimary(id) { await this.fail(id); }
      @Transactional({ transactionManager: 'orderHistoryTransactionManager' }) async inOrders(id) { await this.fail(id); }
    }`,
  'resources/mapper/users/UserMapper.xml': xml('users', 'member'),
  'resources/mapper/orders/OrderMapper.xml': xml('orders', '${table}'),
  'resources/broken/a.xml': mapperXml('orders', '<selct id="all"/>'),
  'resources/broken/b.xml': mapperXml('users', '<selct id="all"/>'),
  'resources/application.yml': `spring.datasources.order-history.url: 'sqlite::memory:'
mybatis:
  configuration: { map-underscore-to-camel-case: true }
  datasources:
    order-history:
      base-packages: orders
      mapper-locations: classpath:mapper/orders/*.xml
      configuration-properties: { table: purchase }
      configuration: { default-fetch-size: 7 }
      executor-type: reuse`,
};
const app = await mybatisApplication(FILES);
const MEMORY = 'sqlite::memory:';
const WITH_DEFAULT = { 'spring.datasource.url': MEMORY };
const WITH_USERS = { 'spring.datasources.users.url': MEMORY };
const CLAIMING_USERS = { ...WITH_USERS, 'mybatis.datasources.users.base-packages': 'users' };

onEachDatabase('mybatis.datasources', (test, database) => {
  test('each mapper runs on its own database, and in the transactions of that one', () =>
    app.run({ ...WITH_DEFAULT, 'spring.datasources.order-history.url': database.url }, async (context) => {
      await context.getBean(JdbcTemplate).execute('create table member (id int)');
      await context.getBean('orderHistoryJdbcTemplate').execute('create table purchase (id int)');
      const shop = context.getBean('shop');
      await assert.rejects(shop.inPrimary(1), /undo/);
      await assert.rejects(shop.inOrders(2), /undo/);
      assert.deepEqual([await shop.users.all(), await shop.orders.all()], [[2], [1]]);
    }));
});

test('an entry has its own files and settings, over those of mybatis.*', () =>
  app.run(WITH_DEFAULT, (context) => {
    const facts = ({ executorType, configuration: { namespaces, settings } }) => [
      executorType,
      namespaces,
      settings.mapUnderscoreToCamelCase,
      settings.defaultFetchSize,
    ];
    assert.deepEqual(facts(context.getBean(SqlSessionTemplate)), ['SIMPLE', ['users'], true, undefined]);
    assert.deepEqual(facts(context.getBean('orderHistorySqlSessionTemplate')), ['REUSE', ['orders'], true, 7]);
    assert.deepEqual(
      logs.filter((line) => line.includes('WARN')),
      [],
    );
  }));

test('no data source need be primary, and a primary entry gives the usual beans', async () => {
  const plain = await mybatisApplication({ ...FILES, 'src/shop.ts': '' });
  const factories = await plain.run(CLAIMING_USERS, (context) => context.getBeanNamesForType(SqlSessionFactory));
  assert.deepEqual(factories.sort(), ['orderHistorySqlSessionFactory', 'usersSqlSessionFactory']);
  await app.run({ ...CLAIMING_USERS, 'spring.datasources.users.primary': true }, (context) => {
    assert.equal(context.getBean(SqlSessionFactory).dataSource, context.getBean('usersDataSource'));
    assert.equal(context.getBean('sqlSessionTemplate'), context.getBean('usersSqlSessionTemplate'));
  });
});

test('variables can configure an entry whose name has a dash', async () => {
  const env = {
    MYBATIS_DATASOURCES_ORDER_HISTORY_EXECUTOR_TYPE: 'batch',
    MYBATIS_DATASOURCES_ORDER_HISTORY_CONFIGURATION_DEFAULT_FETCH_SIZE: '9',
  };
  const template = await app.run(WITH_DEFAULT, (context) => context.getBean('orderHistorySqlSessionTemplate'), { env });
  assert.deepEqual([template.executorType, template.configuration.settings.defaultFetchSize], ['BATCH', 9]);
});

test('a name that is no data source, and a mapper with two owners or none, are explained', async () => {
  const typo = { ...WITH_USERS, 'mybatis.datasources.usres.base-packages': 'users' };
  assertIncludes(await app.failure(typo), "mybatis.datasources.usres names no data source. Did you mean 'users'?");
  const twice = await app.failure({ ...WITH_USERS, 'mybatis.datasources.users.base-packages': 'users,orders' });
  assertIncludes(twice, /OrderMapper.* is claimed both by/, 'users.base-packages', 'order-history.base-packages');
  assertIncludes(await app.failure(WITH_USERS), 'VERNAL_UNCLAIMED_MAPPER', 'UserMapper', 'primary=true');
});

test('a @MapperScan cannot take the mappers of an entry', async () => {
  const scanning = await mybatisApplication({
    ...FILES,
    'src/scan.ts': `import { Configuration } from '@vernal/core'; import { MapperScan } from '@vernal/starter-mybatis';
      @Configuration() @MapperScan() export class Scan {}`,
  });
  assertIncludes(await scanning.failure(WITH_DEFAULT), 'VERNAL_MAPPER_CLAIMED_TWICE', "'orderMapper'");
});

test('two data sources may each have a mapper class of one name', async () => {
  const twins = await mybatisApplication({ ...FILES, 'src/orders/user-mapper.ts': mapper('UserMapper', 'orders') });
  await twins.run(WITH_DEFAULT, async (context) => {
    assert.equal(
      context.getBean((await twins.load('orders/user-mapper')).UserMapper),
      context.getBean('orderHistoryUserMapper'),
    );
    assert.equal(context.getBean((await twins.load('users/user-mapper')).UserMapper), context.getBean('userMapper'));
  });
});

test("an entry's broken files and methods come in one report, with no word of another's mappers", async () => {
  const report = await app.failure({
    ...WITH_DEFAULT,
    'mybatis.datasources.order-history.mapper-locations': 'broken/a.xml',
  });
  assertIncludes(report, 'broken/a.xml:2', 'OrderMapper.add');
  assert.doesNotMatch(report, /UserMapper/);
});

test('the mistakes of all data sources come in one report', async () => {
  for (const locations of ['broken/b.xml', 'none/*.xml']) {
    const report = await app.failure({
      ...WITH_DEFAULT,
      'mybatis.mapper-locations': locations,
      'mybatis.datasources.order-history.mapper-locations': 'broken/a.xml',
    });
    assertIncludes(report, 'broken/a.xml:2', 'OrderMapper.add', 'UserMapper.add');
    assert.equal(report.includes('broken/b.xml:2'), locations === 'broken/b.xml');
  }
});

test('with no entry, the starter uses the primary data source', async () => {
  const files = { ...FILES, 'resources/application.yml': 'mybatis.configuration-properties.table: purchase' };
  const { run } = await mybatisApplication({ ...files, 'src/shop.ts': '' });
  const both = { ...WITH_USERS, 'spring.datasources.other.url': MEMORY };
  await run({ ...both, 'spring.datasources.users.primary': true }, (context) =>
    assert.equal(context.getBean(SqlSessionFactory).dataSource, context.getBean('usersDataSource')),
  );
  await run(both, (context) => assert.equal(context.containsBean(SqlSessionFactory), false));
});

test.run();
