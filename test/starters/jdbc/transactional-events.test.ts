import assert from 'node:assert/strict';
import { EventListener, Service } from '@vernal/core';
import {
  currentTransactionStatus,
  Transactional,
  TransactionalEventListener,
  TransactionSynchronizationManager as Manager,
} from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { useDatabase, withBeans } from './fixture.js';

class Placed {
  constructor(readonly name: string) {}
}
class Mailed {}
const NESTED = { propagation: 'NESTED' };
const rollBack = () => currentTransactionStatus().setRollbackOnly();

onEachDatabase('transactional events', (test, database) => {
  const db = useDatabase(test, database);

  async function heardDuring(work) {
    const heard = [];
    const note = (phase, { name }) =>
      void heard.push(`${phase} ${name}${Manager.isActualTransactionActive() ? ' inside' : ''}`);
    @Service()
    class Listeners {
      @TransactionalEventListener() committed(event: Placed) {
        note('commit', event);
      }
      @TransactionalEventListener({ phase: 'BEFORE_COMMIT' }) before(event: Placed) {
        note('before', event);
      }
      @TransactionalEventListener({ phase: 'AFTER_ROLLBACK', classes: Placed }) undone(event) {
        note('rollback', event);
      }
      @TransactionalEventListener({ phase: 'AFTER_COMPLETION', fallbackExecution: true }) done(event: Placed) {
        note('done', event);
      }
    }
    await withBeans(db.dataSource, [Listeners], (context) => work((name) => context.publishEvent(new Placed(name))));
    return heard;
  }

  test('each phase hears its own outcome', async () => {
    assert.deepEqual(await heardDuring((publish) => db.within({}, () => publish('a'))), [
      'before a inside',
      'commit a',
      'done a',
    ]);
    assert.deepEqual(await heardDuring((publish) => db.within({}, () => publish('a').then(rollBack))), [
      'rollback a',
      'done a',
    ]);
  });

  test('outside a transaction only fallbackExecution hears', async () => {
    assert.deepEqual(await heardDuring((publish) => publish('a')), ['done a']);
    const suspended = (publish) => db.within({}, () => db.within({ propagation: 'NOT_SUPPORTED' }, () => publish('a')));
    assert.deepEqual(await heardDuring(suspended), ['done a']);
  });

  test('an event of a NESTED call that rolled back counts as rolled back', async () => {
    const heard = await heardDuring((publish) =>
      db.within({}, async () => {
        await db.within(NESTED, () => db.within({}, () => publish('kept')));
        await db.within(NESTED, () => db.within(NESTED, () => publish('lost')).then(rollBack));
      }),
    );
    assert.deepEqual(heard, ['before kept inside', 'commit kept', 'done kept', 'rollback lost', 'done lost']);
  });

  test('an error rolls back before the commit, and is logged after it; a listener may write and reply', async () => {
    const logs = captureLogs();
    @Service()
    class Listeners {
      @TransactionalEventListener({ phase: 'BEFORE_COMMIT' })
      veto({ name }: Placed) {
        if (name === 'vetoed') throw new Error('veto');
        if (name === 'marked') rollBack();
      }
      @TransactionalEventListener(Placed) fail() {
        throw new Error('no mail');
      }
      @Transactional({ propagation: 'REQUIRES_NEW' })
      @TransactionalEventListener()
      async audit({ name }: Placed) {
        await db.add(`${name} audited`);
        return new Mailed();
      }
      @EventListener(Mailed) async mailed() {
        await db.add('reply');
      }
    }
    await withBeans(db.dataSource, [Listeners], async (context) => {
      const place = (name) => db.within({}, () => db.add(name).then(() => context.publishEvent(new Placed(name))));
      await assert.rejects(place('vetoed'), /veto/);
      await assertFails(() => place('marked'), 'VERNAL_UNEXPECTED_ROLLBACK');
      await place('a');
    });
    assert.deepEqual(await db.names(), ['a', 'a audited', 'reply']);
    assertIncludes(logs.join(), 'no mail');
  });

  test('a wrong option is refused', async () => {
    const declaring = (options) => () => {
      class Wrong {
        @TransactionalEventListener(options) hear(event: Placed) {}
      }
      return Wrong;
    };
    await assertFails(declaring({ phase: 'AFTER_COMIT' }), 'VERNAL_BAD_TRANSACTIONAL_LISTENER', "'AFTER_COMMIT'?");
    await assertFails(declaring({ fallback: true }), 'VERNAL_BAD_TRANSACTIONAL_LISTENER', 'fallbackExecution');
  });

  test('rollback-only is quiet in the owner, and an error to the owner from a joined call', async () => {
    await db.within({}, () => db.add('a').then(rollBack));
    await assertFails(
      () => db.within({}, () => db.within({}, () => db.add('b').then(rollBack))),
      'VERNAL_UNEXPECTED_ROLLBACK',
    );
    const lastMoment = () => db.add('c').then(() => Manager.registerSynchronization({ beforeCompletion: rollBack }));
    await assertFails(() => db.within({}, lastMoment), 'VERNAL_UNEXPECTED_ROLLBACK');
    assert.deepEqual(await db.names(), []);
  });

  test('the transaction is described inside it, and refused outside it or after it', async () => {
    const describe = () => [
      Manager.isSynchronizationActive(),
      Manager.isCurrentTransactionReadOnly(),
      Manager.getCurrentTransactionName(),
    ];
    assert.deepEqual(await db.within({ name: 'report', readOnly: true }, () => db.within({}, describe)), [
      true,
      true,
      'report',
    ]);
    assert.deepEqual(describe(), [false, false, undefined]);
    await assertFails(rollBack, 'VERNAL_NO_TRANSACTION');
    await assertFails(() => Manager.registerSynchronization({}), 'VERNAL_NO_TRANSACTION');
    let resume, late;
    await db.within({}, () => void (late = new Promise((resolve) => (resume = resolve)).then(rollBack)));
    resume();
    await assertFails(() => late, 'VERNAL_TRANSACTION_ENDED');
  });
});
