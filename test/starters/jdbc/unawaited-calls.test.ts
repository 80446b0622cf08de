import assert from 'node:assert/strict';
import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises';
import { Service } from '@vernal/core';
import {
  createKnex,
  Transactional,
  TransactionalEventListener,
  TransactionSynchronizationManager,
} from '@vernal/starter-jdbc';
import { MybatisConfiguration, SqlSessionFactory, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase, withBeans } from './fixture.js';

const boom = new Error('boom');
const NESTED = { propagation: 'NESTED' };
const ignore = () => {};
const fail = () => Promise.reject(boom);
const register = (synchronization) => TransactionSynchronizationManager.registerSynchronization(synchronization);
const untilCompletion = () => new Promise((resolve) => register({ afterCompletion: resolve }));

onEachDatabase('a joined call that is not awaited', (test, database) => {
  const db = useDatabase(test, database);
  /** Takes two steps, with a pause in which a commit that did not wait would go through. */
  const twoSteps = (first, second, definition = {}) =>
    db.within(definition, async () => {
      await first();
      await sleep(20);
      await second();
    });
  const pair = (name, definition = {}) =>
    twoSteps(
      () => db.add(`${name}1`),
      () => db.add(`${name}2`),
      definition,
    );
  const broken = (name, definition = {}) => twoSteps(() => db.add(name), fail, definition);
  /** An owner that writes, starts a call and returns. */
  const leaving = (start, definition = {}) =>
    db.within(definition, async () => {
      await db.add('owner');
      start().catch(ignore);
      await tick();
    });
  const committed = async (...names) => {
    assert.deepEqual(await db.names(), names);
    assert.equal(db.dataSource.poolStats().active, 0);
  };
  const mappers = (executorType) => {
    const configuration = new MybatisConfiguration();
    configuration.addMapperXml(
      `<mapper namespace="items"><insert id="add">insert into item (name) values (#{name})</insert>
        <select id="count" resultType="int">select count(*) from item</select></mapper>`,
      'items.xml',
    );
    return new SqlSessionTemplate(new SqlSessionFactory(configuration, db.dataSource), executorType);
  };

  for (const propagation of ['REQUIRED', 'SUPPORTS', 'MANDATORY', 'NESTED']) {
    test(`is committed whole under ${propagation}`, async () => {
      await leaving(() => pair('a', { propagation }));
      await committed('a1', 'a2', 'owner');
    });
  }

  test('takes the transaction with it when it fails after a write, or asks to', async () => {
    await assertFails(() => leaving(() => broken('a')), 'VERNAL_UNEXPECTED_ROLLBACK', 'boom');
    const asking = () => db.within({}, (status) => pair('a').then(() => status.setRollbackOnly()));
    await assertFails(() => leaving(asking), 'VERNAL_UNEXPECTED_ROLLBACK');
    await committed();
  });

  test('obeys noRollbackFor, and is waited for by an owner that throws such an error', async () => {
    await leaving(() => broken('a', { noRollbackFor: Error }));
    await assert.rejects(
      db.within({ noRollbackFor: Error }, () => (void pair('b'), fail())),
      boom,
    );
    await committed('a', 'b1', 'b2', 'owner');
  });

  test('is not waited for by a rollback', async () => {
    let late;
    const owner = () => ((late = twoSteps(() => db.add('a').then(untilCompletion), fail).catch(ignore)), fail());
    await assert.rejects(db.within({}, owner), boom);
    await late;
    await committed();
  });

  test('may start another, and counts the writes of those that it awaits', async () => {
    const starting = () =>
      twoSteps(
        () => pair('a'),
        () => void pair('b'),
      );
    await leaving(starting);
    await committed('a1', 'a2', 'b1', 'b2', 'owner');
  });

  test('is committed whole when it loses a race', async () => {
    await db.within({}, () => Promise.race([pair('a'), db.within({}, () => db.add('b'))]));
    await db.within({}, () => Promise.all([pair('c'), fail()]).catch(ignore));
    await committed('a1', 'a2', 'b', 'c1', 'c2');
  });

  test('is kept or undone with the NESTED call or knex transaction that it joined', async () => {
    await db.within({}, async () => {
      await db.within(NESTED, () => void pair('a'));
      await createKnex(db.dataSource).transaction(async () => void pair('b'));
      const undone = () => db.within(NESTED, () => void broken('c').catch(ignore));
      await assertFails(undone, 'VERNAL_UNEXPECTED_ROLLBACK', 'to its savepoint');
    });
    await committed('a1', 'a2', 'b1', 'b2');
  });

  test('is whole or absent wherever its first write falls in the end of its owner', async () => {
    for (const definition of [{}, NESTED]) {
      for (let hops = 0; hops < 30; hops++) {
        let late;
        const slowStart = async () => {
          for (let hop = 0; hop < hops; hop++) await Promise.resolve();
          await db.add('a');
          await tick();
          await db.add('b');
        };
        await db.within({}, () =>
          db.within(definition, () => {
            register({ beforeCompletion: ignore });
            late = db.within({}, slowStart).catch(ignore);
          }),
        );
        await late;
        assert.notEqual(await db.jdbc.update('delete from item'), 1, `after ${hops} hops`);
      }
    }
  });

  test('is waited for when a callback of the commit starts it', async () => {
    const start = (name) => () => void pair(name);
    await db.within({}, () => register({ beforeCommit: start('a'), beforeCompletion: start('b') }));
    await committed('a1', 'a2', 'b1', 'b2');
  });

  test('has its batched updates sent', async () => {
    const batch = mappers('BATCH');
    const add = (name) => () => batch.insert('items.add', { name });
    await leaving(() => twoSteps(add('a'), add('b')));
    await committed('a', 'b', 'owner');
  });

  test('is waited for by a synchronous method of a transactional class, and its events are heard', async () => {
    class Paid {}
    let heard;
    const hearing = new Promise((resolve) => (heard = resolve));
    let publish;

    @Service()
    @Transactional()
    class Till {
      ring() {
        void this.pay();
        return 'rung';
      }
      async pay() {
        await publish(new Paid());
        await sleep(20);
        await pair('a');
      }
    }
    @Service()
    class Receipts {
      @TransactionalEventListener({ phase: 'AFTER_COMPLETION', classes: Paid })
      send() {
        heard();
      }
    }

    await withBeans(db.dataSource, [Till, Receipts], async (context) => {
      publish = (event) => context.publishEvent(event);
      assert.equal(context.getBean(Till).ring(), 'rung');
      await hearing;
    });
    await committed('a1', 'a2');
  });

  test('rolls back at the timeout if it has written and waits for the commit', async () => {
    const stuck = () => twoSteps(() => db.add('a'), untilCompletion, { name: 'Mail.send' });
    await assertFails(() => leaving(stuck, { timeout: 1 }), 'VERNAL_UNAWAITED_CALL', 'Mail.send was not awaited');
    await committed();
  });

  test('holds nothing up while it has only read, and can then write nothing', async () => {
    const reads = [ignore, db.names, () => mappers('SIMPLE').selectOne('items.count')];
    for (const [index, read] of reads.entries()) {
      let late;
      await db.within({}, async () => {
        let reading;
        const over = untilCompletion();
        late = db.within({}, async () => {
          await (reading = read());
          await over;
          await db.add('late');
        });
        await reading;
        await db.add(`owner ${index}`);
      });
      await assertFails(() => late, 'VERNAL_TRANSACTION_ENDED');
    }
    await committed('owner 0', 'owner 1', 'owner 2');
  });

  test('does not undo its owner by failing late, if it has written nothing', async () => {
    await db.within({}, () => {
      void pair('a');
      db.within({}, () => db.names().then(fail)).catch(ignore);
      // On PostgreSQL a failed statement spoils the transaction by itself.
      if (database.dialect !== 'postgresql') db.within({}, () => db.add('a1')).catch(ignore);
    });
    await committed('a1', 'a2');
  });

  if (database.dialect === 'postgresql') {
    test('has written once it has selected a stored function', async () => {
      await db.jdbc.execute(
        "create function add_item() returns void language sql as $$ insert into item (name) values ('a') $$",
      );
      await leaving(() =>
        twoSteps(
          () => db.jdbc.query('select add_item()'),
          () => db.add('b'),
        ),
      );
      await committed('a', 'b', 'owner');
    });
  }
});
