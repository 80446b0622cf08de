import assert from 'node:assert/strict';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { bind, Environment, Inject, MapPropertySource, Qualifier, Service } from '@vernal/core';
import * as jdbc from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachDatabase, onEachServer } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';

const { DataSource, JdbcTemplate, PlatformTransactionManager } = jdbc;
const logs = captureLogs();
const url = 'sqlite::memory:';
const runner = new ApplicationContextRunner({
  autoConfigurations: [
    jdbc.DataSourceAutoConfiguration,
    jdbc.DataSourceTransactionManagerAutoConfiguration,
    jdbc.JdbcTemplateAutoConfiguration,
    jdbc.TransactionAutoConfiguration,
  ],
});
const running = (spring, use = (context) => {}, options = {}) =>
  runner.with({ properties: { spring }, ...options }).run(use);
const called = (name, at = url) => ({
  url: at,
  hikari: { connectionInitSql: `create temporary table me as select '${name}' as name` },
});
const who = (template) => template.queryForObject('select name from me');
const reading = (context) =>
  context.getBean(PlatformTransactionManager).execute({ readOnly: true }, () => who(context.getBean(JdbcTemplate)));

test('each named data source has its beans, and the default stays primary', () =>
  running(
    { datasource: called('main'), datasources: { 'order-history': called('file') } },
    async (context) => {
      assert.equal(await reading(context), 'main');
      const history = context.getBean('orderHistoryJdbcTemplate');
      assert.equal(await who(history), 'variable');
      await assert.rejects(
        context.getBean('orderHistoryTransactionTemplate').execute(async () => {
          await history.update('delete from me');
          throw new Error('undo');
        }),
        /undo/,
      );
      assert.equal(await who(history), 'variable');
      assert.equal(context.getBean(jdbc.TransactionTemplate), context.getBean('transactionTemplate'));
    },
    {
      properties: { spring: { datasource: called('main'), datasources: { 'order-history': { url } } } },
      env: { SPRING_DATASOURCES_ORDER_HISTORY_HIKARI_CONNECTION_INIT_SQL: called('variable').hikari.connectionInitSql },
    },
  ));

test('a lone or marked one is primary, with no embedded database beside it', async () => {
  for (const datasources of [{ b: called('b') }, { a: called('a'), b: { ...called('b'), primary: true } }])
    await running({ datasources }, async (context) => {
      assert.equal(await reading(context), 'b');
      assert.equal(context.getBeanNamesForType(DataSource).length, Object.keys(datasources).length);
      assert.equal(context.getBean('dataSource'), context.getBean('bDataSource'));
    });
  await running({ datasources: { a: { url }, b: { url } } }, (context) =>
    assert.equal(context.containsBean('jdbcTemplate'), false),
  );
});

test("a named bean backs off before the user's, and takes no other with it", () => {
  const own = {
    name: 'aDataSource',
    type: DataSource,
    destroyMethod: 'close',
    supplier: () => jdbc.createDataSource({ url, ...called('own').hikari }),
  };
  return running(
    { datasource: called('main'), datasources: { a: called('a') } },
    async (context) => {
      assert.deepEqual([await who(context.getBean('aJdbcTemplate')), await reading(context)], ['own', 'main']);
    },
    { beans: [own] },
  );
});

test('beans are injected by qualifier, and there are none when excluded', async () => {
  @Service()
  class Report {
    @Inject(JdbcTemplate) @Qualifier('b') template;
  }
  const datasources = { a: called('a'), b: called('b') };
  await running({ datasources }, async (context) => assert.equal(await who(context.getBean(Report).template), 'b'), {
    configurations: [Report],
  });
  await running({ datasources, autoconfigure: { exclude: 'DataSourceAutoConfiguration' } }, (context) =>
    assert.equal(context.containsBean(DataSource), false),
  );
});

test('mistakes are explained', async () => {
  for (const [spring, code, text] of [
    [
      { datasource: { url }, datasources: { a: { url, primary: true } } },
      'VERNAL_SEVERAL_PRIMARY_DATA_SOURCES',
      'a.primary',
    ],
    [{ datasources: { a: { username: 'x' } } }, 'VERNAL_NO_DATABASE_URL', 'spring.datasources.a.url'],
    [{ datasource: { url, replicas: [{ username: 'x' }] } }, 'VERNAL_NO_DATABASE_URL', 'replicas[0]'],
    [{ datasource: { url, replicas: [{ url: 'mysql://127.0.0.1/x' }] } }, 'VERNAL_BAD_REPLICA', 'MySQL'],
    [{ datasource: { driverClassName: 'oracle.jdbc.OracleDriver' } }, 'VERNAL_UNSUPPORTED_DATABASE', 'OracleDriver'],
  ])
    await assertFails(
      () =>
        running(spring).catch((error) => {
          while (error.code !== code && error.cause) error = error.cause;
          throw error;
        }),
      code,
      text,
    );
});

test('read-only transactions take the replicas in turn, unless they join a writing one', () =>
  running(
    {
      datasource: { ...called('main'), replicas: [called('r1')], druid: { slave: { enabled: false, url: '' } } },
      datasources: { a: { ...called('a'), replicas: [called('a1'), called('a2')] } },
    },
    async (context) => {
      assert.equal(await reading(context), 'r1');
      assert.equal(await who(context.getBean(JdbcTemplate)), 'main');
      assert.equal(await context.getBean('transactionTemplate').execute(() => reading(context)), 'main');
      const next = () =>
        context.getBean('aTransactionManager').execute({ readOnly: true }, () => who(context.getBean('aJdbcTemplate')));
      assert.deepEqual([await next(), await next(), await next()], ['a1', 'a2', 'a1']);
    },
  ));

test.run();

onEachServer('A replica', (test, database) => {
  test('is left out while it is down, at start-up and later', async () => {
    const target = new URL(database.url);
    const sockets = [];
    const proxy = net.createServer((socket) => {
      const onward = net.connect(Number(target.port), target.hostname);
      for (const each of [socket, onward]) sockets.push(each.on('error', () => {}));
      socket.pipe(onward).pipe(socket);
    });
    await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    const { port } = proxy.address();
    proxy.close();
    const replica = called('replica', `${target.protocol}//127.0.0.1:${port}${target.pathname}`);
    await running({ datasource: { ...called('main', database.url), replicas: [replica] } }, async (context) => {
      assert.equal(await reading(context), 'main');
      assertIncludes(logs.join(''), 'replicas[0] is left out');
      proxy.listen(port, '127.0.0.1').unref();
      for (let tries = 0; tries < 100 && (await reading(context)) === 'main'; tries++) await sleep(100);
      assert.equal(await reading(context), 'replica');
      proxy.close();
      for (const socket of sockets) socket.destroy();
      await sleep(100);
      assert.equal(await reading(context), 'main');
    });
  });
});

onEachDatabase("Druid's spelling", (test, database) => {
  test('gives a pool, whose URL a higher source overrides, and one warning', async () => {
    logs.length = 0;
    const druid = {
      master: { url: 'sqlite:/no/such/folder/shop.db' },
      slave: { enabled: true, url: database.url },
      initialSize: 2,
      maxActive: 3,
      connectTimeout: 30000,
      testWhileIdle: true,
      validationQuery: 'SELECT 1 FROM DUAL',
      statViewServlet: { allow: '', loginPassword: 'hush' },
      filter: { wall: { enabled: true } },
    };
    const file = {
      spring: { datasource: { type: 'DruidDataSource', driverClassName: 'com.mysql.cj.jdbc.Driver', druid } },
    };
    const environment = new Environment([
      new MapPropertySource('above', { 'spring.datasource.url': database.url }),
      new MapPropertySource('file', file),
    ]);
    const dataSource = await jdbc.openDataSource(bind(environment, 'spring.datasource', jdbc.DataSourceProperties), {
      environment,
      root: process.cwd(),
    });
    const { idle, max } = dataSource.poolStats();
    await dataSource.close();
    assert.deepEqual([idle, max], database.dialect === 'sqlite' ? [2, 2] : [4, 6]);
    assertIncludes(logs.join(''), 'no effect here: type, druid.stat-view-servlet, druid.filter.wall.');
    assert.doesNotMatch(logs.join(''), /matches no field|hush/);
    assert.equal(/contradicts the URL/.test(logs.join('')), database.dialect !== 'mysql');
  });
});
