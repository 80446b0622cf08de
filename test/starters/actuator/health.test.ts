import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { Health } from '@vernal/starter-actuator';
import { DataSource } from '@vernal/starter-jdbc';
import { RedisAutoConfiguration } from '@vernal/starter-redis';
import { test } from 'uvu';
import { onEachServer } from '../../support/databases.js';
import { assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { indicator, runner, serve } from './support.js';

const logs = captureLogs();
const health = (settings, more = {}) => ({ 'management.endpoint.health': settings, ...more });
const DETAILS = { 'show-details': 'always' };
const statuses = (get, ...paths) =>
  Promise.all(paths.map(async (path) => (await get(`/actuator/health${path}`)).status));

/** Stands between a client and a test server, and drops everything while `isDown`. */
async function proxyTo(address) {
  const url = new URL(address);
  const { hostname, port } = url;
  const sockets = new Set();
  let isDown = false;
  const server = net.createServer((client) => {
    if (isDown) return void client.destroy();
    const upstream = net.connect(Number(port), hostname);
    for (const socket of [client, upstream]) sockets.add(socket.on('error', () => {}));
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  url.host = `127.0.0.1:${server.address().port}`;
  const setDown = (down) => {
    isDown = down;
    if (down) for (const socket of sockets) socket.destroy();
  };
  return { url: url.href, setDown };
}

test('it shows no details by default', () =>
  serve({ beans: [indicator('mailHealthIndicator', () => Health.up({ host: 'smtp' }))] }, async (get) => {
    assert.deepEqual((await get('/actuator/health')).body, { status: 'UP', groups: ['liveness', 'readiness'] });
    assert.deepEqual((await get('/actuator/health/readiness')).body, { status: 'UP' });
    assert.deepEqual(await statuses(get, '/liveness', '/mail', '/nothing'), [200, 404, 404]);
  }));

test('an indicator that throws, hangs or gives nothing is down, and only for readiness', () => {
  let signal;
  const beans = [
    indicator('throwsHealthIndicator', () => assert.fail(new RangeError('full'))),
    indicator('hangs', (given) => new Promise(() => (signal = given))),
    indicator('nothing', () => undefined),
  ];
  return serve({ beans, properties: health({ ...DETAILS, timeout: '30ms' }) }, async (get) => {
    const { components } = (await get('/actuator/health')).body;
    assert.deepEqual(components.throws, { status: 'DOWN', details: { error: 'RangeError: full' } });
    assert.equal(components.hangs.details.error, 'No answer within 30 ms');
    assert.equal(components.nothing.status, 'DOWN');
    assert.ok(signal.aborted);
    assert.deepEqual(await statuses(get, '', '/readiness', '/liveness', '/throws'), [503, 503, 200, 503]);
  });
});

test('groups choose indicators, details and HTTP statuses, and indicators can be turned off', () => {
  const group = {
    readiness: { include: 'ping' },
    outside: { include: 'mail', ...DETAILS, 'status.http-mapping.out-of-service': 429 },
  };
  const beans = [indicator('mail', () => Health.outOfService()), indicator('off', () => Health.down())];
  return serve({ beans, properties: health({ group }, { 'management.health.off.enabled': false }) }, async (get) => {
    assert.equal((await get('/actuator/health')).body.status, 'OUT_OF_SERVICE');
    assert.deepEqual((await get('/actuator/health/outside')).body.components, { mail: { status: 'OUT_OF_SERVICE' } });
    assert.deepEqual(await statuses(get, '', '/readiness', '/outside'), [503, 200, 429]);
  });
});

test('a group with an unknown member stops the start', async () => {
  const error = await runner.with({ properties: health({ 'group.a.include': 'pign' }) }).startupFailure();
  assertIncludes(error.message, 'group.a', "'pign'", "'ping'");
});

test('several data sources are components of db, which liveness leaves out even when asked', () => {
  const url = 'sqlite::memory:';
  const properties = health(
    { ...DETAILS, 'group.liveness.include': 'livenessState,db' },
    { 'spring.datasource.url': url, 'spring.datasources.audit.url': url },
  );
  return serve({ properties }, async (get) => {
    const { components } = (await get('/actuator/health/db')).body;
    assert.deepEqual(Object.keys(components), ['auditDataSource', 'dataSource']);
    assert.equal((await get('/actuator/health/db/dataSource')).body.details.database, 'SQLite');
    assert.deepEqual(Object.keys((await get('/actuator/health/liveness')).body.components), ['livenessState']);
    assertIncludes(logs.join(), 'names db, which is left out');
  });
});

(process.env.VERNAL_TEST_REDIS_URL ? test : test.skip)('Redis feeds readiness', async () => {
  const proxy = await proxyTo(process.env.VERNAL_TEST_REDIS_URL);
  const properties = health(DETAILS, { 'spring.data.redis.url': proxy.url, 'vernal.redis.cache.enabled': false });
  await serve({ autoConfigurations: [RedisAutoConfiguration], properties }, async (get) => {
    assert.deepEqual(await statuses(get, '/redis', '/readiness'), [200, 200]);
    proxy.setDown(true);
    assert.deepEqual(await statuses(get, '/redis', '/readiness', '/liveness'), [503, 503, 200]);
  });
});

test.run();

onEachServer('health', (test, database) => {
  test('readiness follows an outage and the recovery', async () => {
    const proxy = await proxyTo(database.url);
    await serve({ properties: { 'spring.datasource.url': proxy.url } }, async (get) => {
      assert.deepEqual(await statuses(get, '/readiness'), [200]);
      proxy.setDown(true);
      assert.deepEqual(await statuses(get, '/readiness', '/liveness'), [503, 200]);
      proxy.setDown(false);
      await get('/actuator/health');
      assert.deepEqual(await statuses(get, '/readiness'), [200]);
    });
  });

  test('probes of a full pool answer, and leave only one waiter', () => {
    const pool = { 'spring.datasource': { url: database.url, 'hikari.maximum-pool-size': 1 } };
    return serve({ properties: health({ timeout: 50 }, pool) }, async (get, context) => {
      const dataSource = context.getBean(DataSource);
      const held = await dataSource.getConnection();
      try {
        for (let probe = 0; probe < 3; probe++) assert.deepEqual(await statuses(get, '/readiness'), [503]);
        assert.equal(dataSource.poolStats().pending, 1);
      } finally {
        await held.release();
      }
    });
  });
});
