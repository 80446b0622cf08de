import assert from 'node:assert/strict';
import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises';
import {
  currentTransaction,
  DataSource,
  DataSourceTransactionManager,
  JdbcTemplate,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase } from './fixture.js';

const boom = new Error('boom');
const NESTED = { propagation: 'NESTED' };
const ignore = () => {};

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

onEachDatabase('transactions', (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 4 });
  const adding = (name, definition = {}) => db.within(definition, () => db.add(name));
  const failing = (name, definition = {}, thrown = boom) =>
    db.within(definition, async () => {
      await db.add(name);
      throw thrown;
    });
  const committed = async (...names) => {
    assert.deepEqual(await db.names(), names);
    assert.equal(db.dataSource.poolStats().active, 0);
  };

  test('commits on return, and rolls back on anything thrown or on request', async () => {
    assert.equal(await adding('a'), 1);
    await assert.rejects(failing('b'), boom);
    assert.equal(await failing('c', {}, 'text').catch((thrown) => thrown), 'text');
    await db.within({}, (status) => db.add('d').then(() => status.setRollbackOnly()));
    await committed('a');
  });

  test('the nearest rollback rule decides', async () => {
    const rules = { noRollbackFor: Error, rollbackFor: [TypeError] };
    await assert.rejects(failing('a', rules, new RangeError()), RangeError);
    await assert.rejects(failing('b', rules, new TypeError()), TypeError);
    await committed('a');
  });

  test('a swallowed failure of a joined call is an unexpected rollback', async () => {
    await assertFails(() => db.within({}, () => failing('a').catch(ignore)), 'VERNAL_UNEXPECTED_ROLLBACK', 'boom');
    await committed();
  });

  test('MANDATORY and NEVER refuse', async () => {
    await assertFails(() => adding('a', { propagation: 'MANDATORY' }), 'VERNAL_ILLEGAL_TRANSACTION_STATE');
    await assertFails(
      () => db.within({}, () => adding('a', { propagation: 'NEVER' })),
      'VERNAL_ILLEGAL_TRANSACTION_STATE',
    );
    await assertFails(() => adding('a', { propagation: 'NESTD' }), 'VERNAL_BAD_TRANSACTION_DEFINITION', "'NESTED'?");
  });

  test('NESTED calls and plain statements under Promise.all keep apart', async () => {
    await db.within({}, () =>
      Promise.allSettled([
        failing('a', NESTED),
        db.add('b'),
        db.within(NESTED, () => Promise.allSettled([failing('c', NESTED), adding('d', NESTED), adding('d', NESTED)])),
        failing('e', NESTED),
      ]),
    );
    await committed('b', 'd');
  });

  for (const propagation of ['REQUIRED', 'NESTED']) {
    test(`work that outlives a ${propagation} call fails`, async () => {
      const over = gate();
      let late;
      await db.within({ propagation: propagation === 'NESTED' ? 'REQUIRED' : 'NEVER' }, async () => {
        await db.within(
          { propagation },
          () => void (late = [over.then(() => db.add('a')), over.then(() => adding('b'))]),
        );
        over.open();
        await Promise.all(late.map((work) => assertFails(() => work, 'VERNAL_TRANSACTION_ENDED')));
      });
      await committed();
    });
  }

  test('concurrent callers never see each other', async () => {
    const numbers = Array.from({ length: 40 }, (_, n) => n + 10);
    const call = (n) =>
      db.within({}, async () => {
        const own = currentTransaction(db.dataSource);
        await Promise.all([db.add(`${n}a`), tick().then(() => db.add(`${n}b`))]);
        assert.equal(currentTransaction(db.dataSource), own);
        if (n % 2) throw boom;
      });
    const peek = async () =>
      assert.deepEqual(
        (await db.names()).filter((name) => parseInt(name) % 2),
        [],
      );
    await Promise.all(numbers.flatMap((n) => [call(n).catch((error) => assert.equal(error, boom)), peek()]));
    await committed(...numbers.filter((n) => n % 2 === 0).flatMap((n) => [`${n}a`, `${n}b`]));
  });

  test('readOnly is enforced, and ends with the transaction', async () => {
    await assertFails(() => adding('a', { readOnly: true, isolation: 'SERIALIZABLE' }), 'VERNAL_READ_ONLY');
    await db.add('b');
    await committed('b');
  });

  test('a transaction past its timeout does not commit', async () => {
    const slow = () => db.within({ timeout: 0.01 }, () => sleep(30).then(() => db.add('a')));
    await assertFails(slow, 'VERNAL_TRANSACTION_TIMED_OUT');
    await committed();
  });

  test('synchronizations run in order, the later ones outside the transaction', async () => {
    const events = [];
    const register = () =>
      currentTransaction(db.dataSource).registerSynchronization({
        beforeCommit: () => db.add('flushed'),
        beforeCompletion: () => events.push('before'),
        afterCommit: () => db.add('after'),
        afterCompletion: (status) => events.push(status, currentTransaction(db.dataSource)),
      });
    await db.within({}, register);
    await assertFails(() => db.within({}, register), 'VERNAL_DUPLICATE_KEY');
    assert.deepEqual(events, ['before', 'COMMITTED', undefined, 'before', 'ROLLED_BACK', undefined]);
    await committed('after', 'flushed');
  });

  if (database.dialect !== 'mysql')
    test('a commit that a deferred constraint refuses is an error, and leaves nothing open', async () => {
      await db.jdbc.execute('create table tag (item int references item (id) deferrable initially deferred)');
      const work = () => db.add('a').then(() => db.jdbc.update('insert into tag values (-1)'));
      assert.equal((await assertFails(() => db.within({}, work), 'VERNAL_DATA_INTEGRITY_VIOLATION')).sql, 'commit');
      await committed();
    });

  test('a wrapping data source needs only the abstract members', async () => {
    const requests = [];
    class Watching extends DataSource {
      dialect = db.dataSource.dialect;
      getConnection = (request) => (requests.push(request), db.dataSource.getConnection());
      poolStats = () => db.dataSource.poolStats();
      close = async () => {};
    }
    const jdbc = new JdbcTemplate(new Watching());
    const template = new TransactionTemplate(new DataSourceTransactionManager(jdbc.dataSource), { readOnly: true });
    await template.execute(() => Promise.all([jdbc.query('select 1'), jdbc.query('select 2')]));
    await jdbc.query('select 3');
    assert.deepEqual(requests, [{ readOnly: true }, undefined]);
  });

  test('a caught statement error leaves the transaction whole or reports the rollback', async () => {
    const work = db.within({}, () => db.add('a').then(() => db.add('a').catch(ignore)));
    if (database.dialect !== 'postgresql') return work.then(() => committed('a'));
    await assertFails(() => work, 'VERNAL_UNEXPECTED_ROLLBACK');
    await committed();
  });

  if (database.dialect === 'sqlite') {
    test('a second connection is refused at once', async () => {
      for (const propagation of ['REQUIRES_NEW', 'NOT_SUPPORTED']) {
        await assertFails(
          () => db.within({}, () => adding('a', { propagation })),
          'VERNAL_POOL_DEADLOCK',
          'one writer',
        );
      }
    });

    test('nothing runs after the database has rolled back by itself', async () => {
      const work = async () => {
        await db.jdbc.update("insert or rollback into item (name) values ('a'), ('a')").catch(ignore);
        await db.add('b');
      };
      await assertFails(() => db.within({}, work), 'VERNAL_UNEXPECTED_ROLLBACK');
      await committed();
    });
    return;
  }

  test('REQUIRES_NEW and NOT_SUPPORTED survive the outer rollback', async () => {
    await db.within({}, async (status) => {
      await Promise.all([
        db.add('a'),
        adding('b', { propagation: 'REQUIRES_NEW' }),
        adding('c', { propagation: 'NOT_SUPPORTED' }),
      ]);
      status.setRollbackOnly();
    });
    await committed('b', 'c');
  });

  test('what follows DDL still rolls back or commits as one', async () => {
    const afterDdl = (name, more) =>
      db.within({}, async (status) => {
        await db.jdbc.execute(`create table ${name} (n int)`);
        await db.add(name);
        more(status);
      });
    await afterDdl('undone', (status) => status.setRollbackOnly());
    await afterDdl('kept', ignore);
    await db.add('plain');
    assert.deepEqual(await db.using({}, (jdbc) => jdbc.queryForList('select name from item order by name')), [
      'kept',
      'plain',
    ]);
  });

  test('isolation decides what a second read sees', async () => {
    const growth = (isolation) =>
      db.within({ isolation }, async () => {
        const before = await db.names();
        await adding(isolation, { propagation: 'REQUIRES_NEW' });
        return (await db.names()).length - before.length;
      });
    assert.deepEqual([await growth('READ_COMMITTED'), await growth('REPEATABLE_READ')], [1, 0]);
  });

  test('a timeout cancels the statement on the server', async () => {
    await assertFails(() => db.within({ timeout: 0.3 }, () => db.jdbc.query(db.sleep, [600])), 'VERNAL_QUERY_TIMEOUT');
    const running =
      database.dialect === 'mysql'
        ? "select count(*) from information_schema.processlist where db = database() and info like 'select sleep%'"
        : "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
    assert.equal(await db.jdbc.queryForObject(running), 0);
  });

  test('a queued statement has only the time that is left', async () => {
    let second;
    const work = () => Promise.all([db.jdbc.query(db.sleep, [0.6]), (second = db.jdbc.query(db.sleep, [0.9]))]);
    await assertFails(() => db.within({ timeout: 1 }, work), 'VERNAL_QUERY_TIMEOUT');
    await assertFails(() => second, 'VERNAL_QUERY_TIMEOUT');
  });

  test('SUPPORTS and MANDATORY join, and SUPPORTS alone runs without', async () => {
    await db.within({}, async (status) => {
      await Promise.all([adding('a', { propagation: 'SUPPORTS' }), adding('b', { propagation: 'MANDATORY' })]);
      status.setRollbackOnly();
    });
    await assert.rejects(failing('c', { propagation: 'SUPPORTS' }), boom);
    await committed('c');
  });

  test('a lock that is not granted, and a serialization failure, have their own codes', async () => {
    await db.add('a');
    const lock = () => db.jdbc.query('select id from item for update nowait');
    const apart = (work) => db.within({ propagation: 'REQUIRES_NEW' }, work);
    await assertFails(() => db.within({}, () => lock().then(() => apart(lock))), 'VERNAL_CANNOT_ACQUIRE_LOCK');
    if (database.dialect === 'mysql') return;
    const rename = (name) => db.jdbc.update('update item set name = ?', [name]);
    const stale = () =>
      db
        .names()
        .then(() => apart(() => rename('b')))
        .then(() => rename('c'));
    await assertFails(() => db.within({ isolation: 'SERIALIZABLE' }, stale), 'VERNAL_SERIALIZATION_FAILURE');
  });

  test('the loser of a deadlock commits nothing, even if it swallows the error', async () => {
    await Promise.all([db.add('x'), db.add('y')]);
    const locked = { x: gate(), y: gate() };
    const codes = [];
    const lock = (name) => db.jdbc.query('select id from item where name = ? for update', [name]);
    const cross = (mine, theirs) =>
      db.within({}, async () => {
        await lock(mine).then(locked[mine].open);
        await locked[theirs];
        await lock(theirs).catch((error) => codes.push(error.code));
        await db.add(`won by ${mine}`);
      });
    const outcomes = await Promise.allSettled([cross('x', 'y'), cross('y', 'x')]);
    assert.deepEqual(codes, ['VERNAL_DEADLOCK']);
    await committed(outcomes[0].status === 'fulfilled' ? 'won by x' : 'won by y', 'x', 'y');
  });
});
