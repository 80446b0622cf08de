import assert from 'node:assert/strict';
import { beginRehearsal, currentRehearsal } from '@vernal/core';
import { createDataSource, rehearsedDatabase } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';

const finish = () => Promise.reject(new Error('finished'));

test('starters see a rehearsal and leave notes, until it is finished', async () => {
  assert.equal(currentRehearsal(), undefined);
  const rehearsal = beginRehearsal({ purpose: 'audit', finish });
  try {
    currentRehearsal().note({ kind: 'acme.queue', name: 'orders' });
    const options = { url: 'jdbc:sqlite:no/such/folder/shop.db' };
    const dataSource = await createDataSource(options);
    assert.deepEqual(rehearsal.notes('acme.queue'), [{ kind: 'acme.queue', name: 'orders' }]);
    assert.deepEqual(rehearsedDatabase(rehearsal, dataSource).options, options);
  } finally {
    await assert.rejects(rehearsal.finish({ errors: [] }), /finished/);
  }
  assert.equal(currentRehearsal(), undefined);
});

test('another copy of core sees it too', async () => {
  // The compiler's own output lies beside the bundle that the package exports.
  const copy = await import(new URL('../index.js', import.meta.resolve('@vernal/core')).href);
  assert.notEqual(copy.currentRehearsal, currentRehearsal);
  const rehearsal = beginRehearsal({ purpose: 'audit', finish });
  const seen = copy.currentRehearsal();
  await assert.rejects(rehearsal.finish({ errors: [] }));
  assert.equal(seen, rehearsal);
});

test("under the first release's command, nothing connects", async () => {
  const hook = Symbol.for('vernal.check');
  globalThis[hook] = {};
  try {
    await assertFails(() => createDataSource({ url: 'jdbc:sqlite::memory:' }), 'VERNAL_VERSION_MISMATCH', 'older');
  } finally {
    delete globalThis[hook];
  }
});

test.run();
