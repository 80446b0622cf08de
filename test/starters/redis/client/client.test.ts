import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { createServer } from 'node:tls';
import { inspect } from 'node:util';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { RedisAutoConfiguration } from '@vernal/starter-redis';
import { Redis } from 'ioredis';
import { assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { CHECKOUT, createProject, runProject } from '../../../support/projects.js';
import { eventually, onRedis, REDIS_URL } from '../support.js';

const runner = (properties) =>
  new ApplicationContextRunner({ autoConfigurations: [RedisAutoConfiguration] }).with({ properties });
const under = (prefix, values) => Object.entries(values).map(([key, value]) => `${prefix}.${key}=${value}`);
const application = (beans, body) => `
  import { SpringBootApplication } from '@vernal/autoconfigure';
  import { Bean, SpringApplication } from '@vernal/core';
  @SpringBootApplication() class App { ${beans} }
  const context = await new SpringApplication(App).run();
  ${body}
  await context.close();`;

onRedis('the client', (test, redis) => {
  test('connects at its first command and closes with the context', async () => {
    const proxy = await redis.proxy();
    let client;
    await runner(under('spring.data.redis', { url: proxy.url, 'client-name': 'shop' })).run(async (context) => {
      client = context.getBean(Redis);
      assert.equal(client.status, 'wait');
      assert.equal(await client.client('GETNAME'), 'shop');
    });
    await eventually(() => client.status === 'end');
    assert.equal(proxy.connections, 1);
  });

  test('takes both generations of keys, and names those that it does not use', async () => {
    const logs = captureLogs();
    const old = { host: '127.0.0.1', port: 1, database: 3, password: '', ssl: true, 'lettuce.pool.max-active': 8 };
    const current = { port: 2, username: 'ann', timeout: '300ms', 'connect-timeout': '2s' };
    await runner([...under('spring.redis', old), ...under('spring.data.redis', current)]).run((context) => {
      const { host, port, db, username, password, tls, commandTimeout, connectTimeout } =
        context.getBean(Redis).options;
      assert.deepEqual([host, port, db, username, password ?? '', tls], ['127.0.0.1', 2, 3, 'ann', '', {}]);
      assert.deepEqual([commandTimeout, connectTimeout], [300, 2000]);
    });
    assertIncludes(logs.join(), 'spring.redis.lettuce');
    assert.doesNotMatch(logs.join(), /WARN/);
    await runner(under('spring.data.redis', { url: 'rediss://p%40ss@[::1]:7/2', port: 9 })).run((context) => {
      const { host, port, db, password, tls } = context.getBean(Redis).options;
      assert.deepEqual([host, port, db, password, tls], ['::1', 7, 2, 'p@ss', {}]);
    });
  });

  test('refuses what it cannot do, without the password', async () => {
    for (const [key, value] of [
      ['sentinel.master', 'm'],
      ['cluster.nodes[0]', 'a:1'],
      ['url', 'redis://:hunter2@a:b'],
    ]) {
      const failure = await runner([`spring.data.redis.${key}=${value}`]).startupFailure();
      assertIncludes(failure.message, `spring.data.redis.${key.split('.')[0]}`);
      assert.doesNotMatch(inspect(failure, { depth: 9 }), /hunter2/);
    }
  });

  test('names its server over TLS', async () => {
    let serverName;
    const server = createServer({ SNICallback: (name, done) => done(new Error((serverName = name))) });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    redis.defer(() => server.close());
    const settings = { host: 'localhost', port: server.address().port, 'ssl.enabled': true };
    await runner(under('spring.data.redis', settings)).run((context) => assert.rejects(context.getBean(Redis).ping()));
    assert.equal(serverName, 'localhost');
  });

  test('is not left unencrypted by a slip or a contradiction, unless it says so', async () => {
    for (const key of ['ssl.enable', 'sll.enabled', 'tls', 'use-ssl']) {
      const failure = await runner([`spring.data.redis.${key}=true`]).startupFailure();
      assertIncludes(failure.message, `spring.data.redis.${key}`, 'not be encrypted');
    }
    const logs = captureLogs();
    await runner(['spring.data.redis.ssl.enabled=false', 'spring.redis.ssl=true']).run(() => {});
    await runner(['spring.data.redis.ssl.enabled=true', 'spring.data.redis.ssl.verify-peer=false']).run(() => {});
    assertIncludes(logs.join(), /NOT encrypted.*spring.redis.ssl/, 'no effect: spring.data.redis.ssl.verify-peer');
  });

  test('ioredis still has the members that its types mark as its own', async () => {
    await redis.client.ping();
    const reply = redis.client.ping();
    assert.equal(redis.client.commandQueue.peekFront().command.name, 'ping');
    assert.equal(typeof redis.client.commandQueue.peekFront().command.reject, 'function');
    assert.ok(redis.client.stream instanceof net.Socket);
    await reply;
    await assert.rejects(redis.client.select('x'), { command: { name: 'select', args: ['x'] } });
  });

  test('reports an outage once', async () => {
    const [proxy, logs] = [await redis.proxy(), captureLogs()];
    await runner([`spring.data.redis.url=${proxy.url}`]).run(async (context) => {
      const client = context.getBean(Redis);
      await client.ping();
      proxy.set('down');
      await assert.rejects(client.ping());
      await assert.rejects(client.ping());
      await eventually(() => proxy.connections > 3);
      proxy.set('up');
      await eventually(() => client.status === 'ready');
    });
    assert.deepEqual(logs.join().match(/is not available|is back/g), ['is not available', 'is back']);
  });

  test('shows no password that is refused, and does not fall back on database 0', async () => {
    const url = new URL(REDIS_URL);
    for (const wrong of [{ username: 'nobody', password: 'hunter2' }, { database: 99999 }]) {
      const logs = captureLogs();
      await runner(under('spring.data.redis', { host: url.hostname, port: url.port || 6379, ...wrong })).run(
        async (context) => {
          const error = await context
            .getBean(Redis)
            .get(redis.prefix)
            .catch((thrown) => thrown);
          assert.ok(error instanceof Error);
          assert.doesNotMatch(inspect(error, { depth: 9 }) + logs.join(), /hunter2/);
          assertIncludes(logs.join(), 'is not available');
        },
      );
    }
  });

  test("backs off before the application's", async () => {
    const beans = `@Bean({ type: Redis, destroyMethod: 'disconnect' }) own() {
      return new Redis(process.env.SPRING_DATA_REDIS_URL, { lazyConnect: true });
    }`;
    const body = `console.log('beans', context.getBeanNamesForType(Redis).join(), await context.getBean(Redis).ping());`;
    const main = `import { Redis } from 'ioredis';${application(beans, body)}`;
    const project = await createProject(
      { 'src/main.ts': main },
      { dependencies: ['@vernal/starter-redis', 'ioredis'] },
    );
    const { code, output } = await runProject(project, { env: { SPRING_DATA_REDIS_URL: REDIS_URL } });
    assertIncludes(output, 'beans own PONG');
    assert.doesNotMatch(output, /WARN/);
    assert.equal(code, 0);
  });

  test('works without MyBatis, and is not even loaded without a setting', async () => {
    const body = `
      const { createRequire } = await import('node:module');
      console.log('loaded', Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('ioredis')));
      console.log('caches', context.containsBean('redisCacheProvider'));
      if (context.containsBean('redisClient')) console.log(await context.getBean('redisClient').ping());`;
    const project = await createProject(
      { 'src/main.ts': application('', body) },
      { dependencies: ['@vernal/starter-redis', 'ioredis'] },
    );
    // A copy, unlike a link, cannot see the checkout's other packages.
    const installed = path.join(project, 'node_modules/@vernal/starter-redis');
    fs.unlinkSync(installed);
    fs.cpSync(path.join(CHECKOUT, 'starters/redis'), installed, { recursive: true });
    assertIncludes((await runProject(project)).output, 'loaded false');
    const { output } = await runProject(project, { env: { SPRING_DATA_REDIS_URL: REDIS_URL } });
    assertIncludes(output, 'loaded true', 'caches false', 'PONG');
  });
});
