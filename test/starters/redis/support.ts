import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { suite } from 'uvu';

export const REDIS_URL = process.env.VERNAL_TEST_REDIS_URL;

/** A suite that is skipped without a Redis. Each test has a key prefix of its own, and `redis.defer` for cleaning up. */
export function onRedis(title, define) {
  const test = suite(title);
  const deferred = [];
  const redis = {
    client: undefined,
    prefix: '',
    defer: (act) => deferred.unshift(act),
    keys: (pattern = '*') => redis.client.keys(`${redis.prefix}:${pattern}`),
    empty: async () => Promise.all((await redis.keys()).map((key) => redis.client.del(key))),
    proxy: async () => {
      const proxy = await startProxy();
      redis.defer(proxy.close);
      return proxy;
    },
  };
  if (REDIS_URL) {
    test.before(() => void (redis.client = new Redis(REDIS_URL)));
    test.before.each(() => void (redis.prefix = `vernal-test:${randomUUID()}`));
    test.after.each(async () => {
      for (const act of deferred.splice(0)) await act();
      await redis.empty();
    });
    test.after(() => redis.client.disconnect());
  }
  define(REDIS_URL ? test : test.skip, redis);
  test.run();
}

/** Stands in front of the test server. `set('down')` drops connections, and `set('hung')` swallows their bytes. */
async function startProxy() {
  const url = new URL(REDIS_URL);
  const target = { host: url.hostname, port: Number(url.port || 6379) };
  const sockets = new Set();
  let state = 'up';
  const server = net.createServer((near) => {
    proxy.connections++;
    if (state === 'down') return void near.destroy();
    const far = net.connect(target);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('data', (bytes) => state === 'up' && to.write(bytes));
      from.on('error', () => {}).on('close', () => (sockets.delete(from), to.destroy()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${server.address().port}`;
  const proxy = {
    url: url.href,
    connections: 0,
    set(next) {
      if (next === 'down' || state === 'hung') for (const socket of sockets) socket.destroy();
      state = next;
    },
    close() {
      proxy.set('down');
      server.close();
    },
  };
  return proxy;
}

export async function eventually(check) {
  for (let attempt = 0; attempt < 600; attempt++) {
    if (await check()) return;
    await setTimeout(25);
  }
  assert.fail(`never true: ${check}`);
}
