import assert from 'node:assert/strict';
import net from 'node:net';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSourceTransactionManager, TransactionSynchronizationManager } from '@vernal/starter-jdbc';
import { onEachServer } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase } from './fixture.js';

onEachServer('a lost connection', (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 1 });
  const mysql = database.dialect === 'mysql';

  /** Runs a transaction that must fail, checks that the pool recovers, and gives what it reported. */
  const failure = (options, code, work) =>
    db.using({ maximumPoolSize: 1, ...options }, async (jdbc, dataSource) => {
      let outcome;
      const transaction = () =>
        new DataSourceTransactionManager(dataSource).execute({}, async () => {
          TransactionSynchronizationManager.registerSynchronization({
            afterCompletion: (status) => (outcome = status),
          });
          await jdbc.update("insert into item (name) values ('a')");
          await work?.(jdbc);
        });
      const { sql } = await assertFails(transaction, code);
      const names = await jdbc.queryForList('select name from item');
      assert.equal(dataSource.poolStats().active, 0);
      return { outcome, sql, names };
    });

  async function killOwn(jdbc) {
    await db.kill(await db.connectionId(jdbc));
    await db.untilOthers(0);
    await sleep(50);
  }

  /** Relays to the server, and drops the answer to the first message that matches, with its connection. */
  async function cutting(pattern, use) {
    const url = new URL(database.url);
    const [host, port] = [url.hostname, Number(url.port) || (mysql ? 3306 : 5432)];
    let cut = false;
    const relay = net.createServer((client) => {
      const server = net.connect(port, host);
      let doomed = false;
      client.on('data', (data) => {
        if (!cut && pattern.test(data.toString('latin1'))) cut = doomed = true;
        server.write(data);
      });
      server.on('data', (data) => (doomed ? client.resetAndDestroy() : client.write(data)));
      client.on('error', () => {}).on('close', () => server.destroy());
      server.on('error', () => {}).on('close', () => client.destroy());
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    url.host = `127.0.0.1:${relay.address().port}`;
    return use({ url: url.href }).finally(() => relay.close());
  }

  test('before the commit, it is a certain rollback', async () => {
    const { outcome, names } = await failure({}, 'VERNAL_UNEXPECTED_ROLLBACK', killOwn);
    assert.deepEqual([outcome, names], ['ROLLED_BACK', []]);
  });

  for (const [what, act] of [
    ['statement', (jdbc) => jdbc.query('select 1')],
    ['stream', (jdbc) => jdbc.queryForStream('select 1').next()],
  ]) {
    test(`the next ${what} of its transaction fails`, async () => {
      const work = (jdbc) => killOwn(jdbc).then(() => act(jdbc));
      const { outcome, names } = await failure({}, 'VERNAL_CONNECTION_LOST', work);
      assert.deepEqual([outcome, names], ['ROLLED_BACK', []]);
    });
  }

  test('as a stream opens, the stream fails', () =>
    cutting(/select 77/, async (options) => {
      const work = (jdbc) => jdbc.queryForStream('select 77').next();
      assert.equal((await failure(options, 'VERNAL_CONNECTION_LOST', work)).outcome, 'ROLLED_BACK');
    }));

  test('in BEGIN, the work never runs', () =>
    cutting(/begin|start transaction/, async (options) => {
      assert.deepEqual(await failure(options, 'VERNAL_CONNECTION_LOST'), {
        outcome: undefined,
        sql: 'begin',
        names: [],
      });
    }));

  test('in COMMIT, the outcome is unknown, and never called a rollback', () =>
    cutting(/(?<!auto)commit/, async (options) => {
      assert.deepEqual(await failure(options, 'VERNAL_CONNECTION_LOST'), {
        outcome: 'UNKNOWN',
        sql: 'commit',
        names: ['a'],
      });
    }));

  if (!mysql) {
    test("the server's own end of an idle transaction is a rollback", async () => {
      const options = { connectionInitSql: "set idle_in_transaction_session_timeout = '500ms'" };
      const work = () => db.untilOthers(0).then(() => sleep(50));
      const { outcome, names } = await failure(options, 'VERNAL_UNEXPECTED_ROLLBACK', work);
      assert.deepEqual([outcome, names], ['ROLLED_BACK', []]);
    });
  }

  test('one that died while kept as minimum-idle is never lent', () =>
    db.using({ minimumIdle: 1 }, async (jdbc) => {
      const first = await db.connectionId(jdbc);
      await sleep(1100);
      await db.kill(first);
      assert.notEqual(await db.connectionId(jdbc), first);
    }));
});
