import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { currentTransaction, DataSourceTransactionManager } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase } from './fixture.js';

onEachDatabase('the pool', (test, database) => {
  const db = useDatabase(test, database);

  test('serves waiters in order, and explains starvation', () =>
    db.using({ maximumPoolSize: 1, connectionTimeout: 700 }, async (jdbc, dataSource) => {
      const held = await dataSource.getConnection();
      await assertFails(() => jdbc.query('select 1'), 'VERNAL_POOL_EXHAUSTED', '1 of 1');
      const order = [];
      const waiting = [1, 2, 3].map((n) => jdbc.query('select 1').then(() => order.push(n)));
      assert.deepEqual(dataSource.poolStats(), { active: 1, idle: 0, pending: 3, max: 1 });
      held.release();
      held.release();
      await Promise.all(waiting);
      assert.deepEqual(order, [1, 2, 3]);
      assert.deepEqual(dataSource.poolStats(), { active: 0, idle: 1, pending: 0, max: 1 });
    }));

  test('a waiter keeps its own async context, not that of the caller who released', () =>
    db.using({ maximumPoolSize: 1 }, async (jdbc, dataSource) => {
      const request = new AsyncLocalStorage();
      const manager = new DataSourceTransactionManager(dataSource);
      const seen = () => jdbc.query('select 1').then(() => [request.getStore(), currentTransaction(dataSource)?.name]);
      const call = (name) => request.run(name, () => (name === 'b' ? seen() : manager.execute({ name }, seen)));
      assert.deepEqual(await Promise.all([...'abc'].map(call)), [
        ['a', 'a'],
        ['b', undefined],
        ['c', 'c'],
      ]);
    }));

  test('release rolls back, and ends the loan', async () => {
    const connection = await db.dataSource.getConnection();
    await connection.begin();
    await connection.execute("insert into item (name) values ('a')");
    connection.release();
    await assertFails(() => connection.execute('select 1'), 'VERNAL_CONNECTION_RELEASED');
    await db.add('a');
  });

  test('close lets running work finish, and refuses more', () =>
    db.using({}, async (jdbc, dataSource) => {
      const [answer] = await Promise.all([jdbc.queryForObject('select 1'), dataSource.close()]);
      assert.equal(answer, 1);
      await assertFails(() => jdbc.query('select 1'), 'VERNAL_DATA_SOURCE_CLOSED');
    }));

  if (database.dialect === 'sqlite') {
    test('an in-memory database outlasts every time limit', () =>
      db.using({ idleTimeout: 1, maxLifetime: 1, connectionInitSql: 'create table t (n int)' }, async (jdbc) => {
        await jdbc.update('insert into t values (1)');
        await sleep(1200);
        assert.equal(await jdbc.queryForObject('select n from t'), 1);
      }));
    return;
  }

  const { connectionId: ownId, kill } = db;

  test('REQUIRES_NEW on a pool that transactions have drained fails, and never hangs', async () => {
    const twice = (dataSource) => {
      const manager = new DataSourceTransactionManager(dataSource);
      return manager.execute({}, () =>
        sleep(50).then(() => manager.execute({ propagation: 'REQUIRES_NEW' }, () => {})),
      );
    };
    await db.using({ maximumPoolSize: 1 }, (_, dataSource) =>
      assertFails(() => twice(dataSource), 'VERNAL_POOL_DEADLOCK'),
    );
    await db.using({ maximumPoolSize: 2, connectionTimeout: 700 }, async (_, dataSource) => {
      for (const held of await Promise.all([dataSource.getConnection(), dataSource.getConnection()])) held.release();
      const outcomes = await Promise.allSettled([twice(dataSource), twice(dataSource)]);
      assert.equal(outcomes.find(({ reason }) => reason).reason.code, 'VERNAL_POOL_EXHAUSTED');
      assert.equal(dataSource.poolStats().active, 0);
    });
  });

  test('replaces a connection of its own that is killed, busy or idle', () =>
    db.using({ maximumPoolSize: 1 }, async (jdbc) => {
      const first = await ownId(jdbc);
      const sleeping = assertFails(() => jdbc.query(db.sleep, [600]), 'VERNAL_CONNECTION_LOST');
      const waiting = ownId(jdbc);
      await sleep(50);
      await kill(first);
      await sleeping;
      await kill(await waiting);
      await sleep(200);
      assert.equal(new Set([first, await waiting, await ownId(jdbc)]).size, 3);
    }));

  test('a stream fails when its connection is killed', () =>
    db.using({ maximumPoolSize: 1 }, async (jdbc) => {
      const id = await ownId(jdbc);
      const digits = '(select 1 union select 2 union select 3 union select 4 union select 5)';
      // More than the sockets can buffer, from few rows: MySQL writes a large cross join to disk before it sends any.
      const tables = [...'abcdef'].map((name) => `${digits} ${name}`);
      const rows = jdbc.queryForStream(`select repeat('x', 10000) from ${tables}`);
      await rows.next();
      await kill(id);
      const readAll = async () => {
        for await (const row of rows) assert.ok(row);
      };
      await assertFails(readAll, 'VERNAL_CONNECTION_LOST');
      assert.notEqual(await ownId(jdbc), id);
    }));

  test('replaces a connection in steady use at its maximum age', () =>
    db.using({ maximumPoolSize: 1, maxLifetime: 50 }, async (jdbc) => {
      const first = await ownId(jdbc);
      let tries = 0;
      while ((await ownId(jdbc)) === first) assert.ok(await sleep(20, tries++ < 500));
    }));
});
