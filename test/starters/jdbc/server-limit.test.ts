import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onEachServer } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { useDatabase } from './fixture.js';

const logs = captureLogs();
const LIMIT = 2;
const REFUSAL = /max_user_connections|too many connections/;

onEachServer("at the server's connection limit", (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 1 });
  const mysql = database.dialect === 'mysql';
  const crowd = (jdbc) => Promise.all(Array.from({ length: 30 }, () => jdbc.query(db.sleep, [0.01])));
  const holdAll = (dataSource) => Promise.all(Array.from({ length: LIMIT }, () => dataSource.getConnection()));
  const release = (connections) => connections.forEach((connection) => connection.release());

  /** Gives the URL of a new user who may have only LIMIT connections. */
  async function asLimitedUser(use) {
    const url = new URL(database.url);
    url.username = `vernal_${randomBytes(6).toString('hex')}`;
    url.password = randomBytes(12).toString('hex');
    if (mysql) url.searchParams.set('allowPublicKeyRetrieval', 'true');
    // An anonymous account for localhost would win over one for any host.
    const accounts = mysql ? ['%', 'localhost'].map((host) => `'${url.username}'@'${host}'`) : [url.username];
    try {
      for (const account of accounts) {
        await db.jdbc.execute(
          mysql
            ? `create user ${account} identified by '${url.password}' with max_user_connections ${LIMIT}`
            : `create user ${account} password '${url.password}' connection limit ${LIMIT}`,
        );
        if (mysql) await db.jdbc.execute(`grant select on ${url.pathname.slice(1)}.* to ${account}`);
      }
      await use(url.href);
    } finally {
      await db.jdbc.execute(`drop user if exists ${accounts.join(', ')}`);
    }
  }

  /** Relays as many sockets as `proxy.room` allows, and closes the others. */
  async function behindProxy(use) {
    const url = new URL(database.url);
    const [host, port] = [url.hostname, Number(url.port) || (mysql ? 3306 : 5432)];
    const sockets = new Set<net.Socket>();
    const proxy = { room: LIMIT, refused: 0, cutAll: () => sockets.forEach((socket) => socket.destroy()) };
    const relay = net.createServer((client) => {
      if (sockets.size >= proxy.room) return void (proxy.refused++, client.destroy());
      sockets.add(client);
      const server = net.connect(port, host);
      client.on('error', () => {}).on('close', () => (sockets.delete(client), server.destroy()));
      server.on('error', () => {}).on('close', () => client.destroy());
      client.pipe(server).pipe(client);
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    url.host = `127.0.0.1:${relay.address().port}`;
    await db.using({ url: url.href }, (jdbc, dataSource) => use(proxy, jdbc, dataSource)).finally(() => relay.close());
  }

  test("callers share the pool's own connections, with one warning", () =>
    asLimitedUser((url) =>
      db.using({ url }, async (jdbc) => {
        logs.length = 0;
        await crowd(jdbc);
        await crowd(jdbc);
        assert.equal(logs.length, 1);
        assertIncludes(logs[0], 'callers wait', REFUSAL);
      }),
    ));

  test('a timeout names the refusal, and a start is refused without waiting', () =>
    asLimitedUser((url) =>
      db.using({ url, connectionTimeout: 1500 }, async (jdbc, dataSource) => {
        const held = await holdAll(dataSource);
        const error = await assertFails(() => jdbc.query('select 1'), 'VERNAL_POOL_EXHAUSTED', REFUSAL, '2 of 10');
        assert.ok(!error.message.includes(new URL(url).password));
        const start = () => db.using({ url, connectionTimeout: 0 }, () => {});
        await assertFails(start, 'VERNAL_CANNOT_CONNECT', REFUSAL, 'connection limit');
        release(held);
      }),
    ));

  test('the pool grows again once another client leaves', () =>
    asLimitedUser((url) =>
      db.using({ url }, async (jdbc, dataSource) => {
        const held = await dataSource.getConnection();
        logs.length = 0;
        const { answer } = await db.using({ url }, async () => {
          const answer = jdbc.queryForObject('select 1');
          while (logs.length === 0) await sleep(5);
          return { answer };
        });
        assert.equal(await answer, 1);
        held.release();
      }),
    ));

  test('a statement that times out is still stopped on the server', () =>
    asLimitedUser((url) =>
      db.using({ url }, async (jdbc, dataSource) => {
        release(await holdAll(dataSource));
        const slow = () => dataSource.executeAutoCommit(db.sleep, [600], { timeout: 100 });
        await assertFails(slow, 'VERNAL_QUERY_TIMEOUT', 'was cancelled');
        const running = mysql
          ? "select count(*) from information_schema.processlist where db = database() and info like 'select sleep%'"
          : "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
        assert.equal(await db.jdbc.queryForObject(running), 0);
        await crowd(jdbc);
      }),
    ));

  if (mysql) {
    test('a statement that there is no room to cancel is not said to be cancelled', () =>
      asLimitedUser((url) =>
        db.using({ url }, async (_, dataSource) => {
          const held = await holdAll(dataSource);
          const [[id]] = (await held[0].execute('select connection_id()')).rows;
          const slow = () => held[0].execute(db.sleep, [600], { timeout: 100 });
          await assertFails(slow, 'VERNAL_QUERY_TIMEOUT', 'may still be running', REFUSAL);
          await db.kill(id);
          release(held);
        }),
      ));
  }

  test('a proxy that closes the socket is not asked again for each caller', () =>
    behindProxy(async (proxy, jdbc, dataSource) => {
      const held = await holdAll(dataSource);
      const answers = Promise.all(Array.from({ length: 200 }, () => jdbc.query('select 1')));
      while (proxy.refused < 10) await sleep(5);
      release(held);
      await answers;
      assert.ok(proxy.refused < 30, `${proxy.refused} attempts`);
    }));

  test('callers stop waiting when the last connection is lost too', () =>
    behindProxy(async (proxy, jdbc, dataSource) => {
      const held = await holdAll(dataSource);
      const failures = [1, 2, 3].map(() => assertFails(() => jdbc.query('select 1'), 'VERNAL_CANNOT_CONNECT'));
      while (proxy.refused < 3) await sleep(5);
      proxy.room = 0;
      proxy.cutAll();
      await Promise.all(failures);
      release(held);
      proxy.room = LIMIT;
      await crowd(jdbc);
    }));
});
