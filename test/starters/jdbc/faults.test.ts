import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Service } from '@vernal/core';
import { Transactional, TransactionSynchronizationManager } from '@vernal/starter-jdbc';
import fc from 'fast-check';
import { onEachServer } from '../../support/databases.js';
import { useDatabase, withBeans } from './fixture.js';

const [TRANSFERS, CALLERS, POOL, ACCOUNTS, OPENING] = [10_000, 100, 10, 30, 1_000_000];
const declined = new Error('declined');

const account = fc.noBias(fc.nat(ACCOUNTS - 1));
const plan = fc
  .sample(fc.tuple(account, account, fc.integer({ min: 1, max: 999 }), fc.noBias(fc.nat(999))), {
    seed: 5,
    numRuns: TRANSFERS,
  })
  .map(([from, to, cents, dice], id) => ({ id, from, to, cents, dice }));

onEachServer('transfers under faults', (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 1 });
  const mysql = database.dialect === 'mysql';
  const options = {
    maximumPoolSize: POOL,
    connectionTimeout: 300_000,
    connectionInitSql: mysql ? '' : "set deadlock_timeout = '10ms'; set synchronous_commit = off",
  };

  async function transferring(jdbc, dataSource) {
    const outcomes = new Map();
    const kills = [];

    @Service()
    class Bank {
      @Transactional()
      async transfer({ id, from, to, cents, dice }) {
        TransactionSynchronizationManager.registerSynchronization({
          afterCompletion: (status) => outcomes.set(id, status),
        });
        const own = dice < 6 ? await db.connectionId(jdbc) : undefined;
        await jdbc.update('update account set cents = cents - ? where id = ?', [cents, from]);
        if (dice < 2) await db.kill(own);
        if (dice >= 970) throw declined;
        await Promise.all([
          jdbc.update('update account set cents = cents + ? where id = ?', [cents, to]),
          jdbc.update('insert into ledger values (?)', [id]),
        ]);
        // These race with the commit, and the next with whatever some other connection is doing.
        if (dice >= 2 && dice < 6) kills.push(db.kill(own));
        if (dice >= 6 && dice < 9) kills.push(db.others().then((ids) => ids.length && db.kill(ids[id % ids.length])));
      }
    }

    await withBeans(dataSource, [Bank], async (context) => {
      const bank = context.getBean(Bank);
      const acknowledged = new Set();
      const failed = new Map();
      const queue = plan.values();
      const caller = async () => {
        for (const each of queue) {
          await bank.transfer(each).then(
            () => acknowledged.add(each.id),
            (error) => failed.set(each.id, error),
          );
          assert.ok(dataSource.poolStats().active <= POOL);
        }
      };
      await Promise.all(Array.from({ length: CALLERS }, caller));
      await Promise.all(kills);

      const kinds = new Set([...failed.values()].map((error) => (error === declined ? 'thrown' : error.code)));
      for (const kind of ['thrown', 'VERNAL_DEADLOCK', 'VERNAL_CONNECTION_LOST']) assert.ok(kinds.delete(kind), kind);
      // A connection can also be killed just before its commit, or while it is being set up.
      for (const kind of kinds) assert.match(kind, /^VERNAL_(UNEXPECTED_ROLLBACK|CANNOT_CONNECT)$/);
      assert.equal(acknowledged.size + failed.size, TRANSFERS);
      assert.ok(acknowledged.size > TRANSFERS * 0.85, `only ${acknowledged.size} went through`);

      const ledger = new Set(await db.jdbc.queryForList('select id from ledger'));
      for (const id of acknowledged) assert.deepEqual([id, ledger.has(id), outcomes.get(id)], [id, true, 'COMMITTED']);
      for (const [id, error] of failed) {
        if (error.sql === 'commit') assert.equal(outcomes.get(id), 'UNKNOWN');
        else assert.deepEqual([id, ledger.has(id), outcomes.get(id) ?? 'ROLLED_BACK'], [id, false, 'ROLLED_BACK']);
      }
      const expected = Array(ACCOUNTS).fill(OPENING);
      for (const { from, to, cents } of plan.filter(({ id }) => ledger.has(id))) {
        expected[from] -= cents;
        expected[to] += cents;
      }
      assert.deepEqual(await db.jdbc.queryForList('select cents from account order by id'), expected);
      assert.equal(Number(await db.jdbc.queryForObject('select sum(cents) from account')), ACCOUNTS * OPENING);

      // The server takes a moment to end the last connections that were killed.
      await sleep(100);
      const held = await Promise.all(Array.from({ length: POOL }, () => dataSource.getConnection()));
      await Promise.all(held.map((connection) => connection.execute('select 1')));
      await db.untilOthers(POOL);
      for (const connection of held) connection.release();
      assert.deepEqual(dataSource.poolStats(), { active: 0, idle: POOL, pending: 0, max: POOL });
      // No transaction is left open with a lock.
      await db.jdbc.query('select id from account for update nowait');
      await bank.transfer({ id: TRANSFERS, from: 0, to: 1, cents: 1, dice: 500 });
    });
  }

  test('money is conserved, every answer is true, and the pool recovers', async () => {
    await db.jdbc.execute('create table account (id int primary key, cents bigint not null)');
    await db.jdbc.execute('create table ledger (id int primary key)');
    await db.jdbc.update(
      `insert into account values ${Array.from({ length: ACCOUNTS }, (_, id) => `(${id}, ${OPENING})`)}`,
    );
    await db.using(options, transferring);
    await db.untilOthers(0);
  });
});
