import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { define, logging, mapScope, ref, start, tick } from './support.js';

class Link {
  other;
}
const allowed = { allowCircularReferences: true };
const field = (name, more) => ({ type: Link, properties: { other: ref(name) }, ...more });
const pair = (make, more) => ({ a: make('b', more), b: make('a', more) });

test('a field cycle is drawn by default, and resolves when allowed', async () => {
  await assertFails(() => start(pair(field)), 'VERNAL_BEAN_CYCLE', 'a -> b -> a', '┌', 'allow-circular-references');
  const a = (await start(pair(field), allowed)).getBean('a');
  assert.equal(a.other.other, a);
});

test('constructor, depends-on and prototype cycles, and wrapping after injection, always fail', async () => {
  const wrapping = define(pair(field), allowed);
  wrapping.addBeanPostProcessor({ postProcessAfterInitialization: (bean) => [bean] });
  await assertFails(() => wrapping.refresh(), 'VERNAL_BEAN_CYCLE', 'injected raw');
  await assertFails(
    () =>
      start(
        pair((name) => ({ type: Link, args: [ref(name)] })),
        allowed,
      ),
    'VERNAL_BEAN_CYCLE',
  );
  await assertFails(
    () =>
      start(
        pair((name) => ({ type: Link, dependsOn: [name] })),
        allowed,
      ),
    'VERNAL_BEAN_CYCLE',
  );
  const prototypes = await start(pair(field, { scope: 'prototype' }), allowed);
  await assertFails(() => prototypes.getBean('a'), 'VERNAL_BEAN_CYCLE');
});

for (const scope of ['singleton', 'visit']) {
  test(`a cycle in the ${scope} scope entered from both ends fails rather than hangs`, async () => {
    const supplier = () => tick().then(() => new Link());
    const context = define(pair(field, { supplier, scope, lazy: true, scopedProxy: false }));
    context.registerScope('visit', mapScope());
    await context.refresh();
    await Promise.all(['a', 'b'].map((name) => assertFails(() => context.getBeanAsync(name), 'VERNAL_BEAN_CYCLE')));
  });

  test(`a late lookup from a prototype's init of the ${scope} bean that waits for it is a cycle`, async () => {
    class Asker {
      afterPropertiesSet() {
        return tick().then(() => context.getBeanAsync('a'));
      }
    }
    const context = define({ a: field('b', { scope, lazy: true }), b: { type: Asker, scope: 'prototype' } });
    context.registerScope('visit', mapScope());
    await context.refresh();
    await assertFails(() => context.getBeanAsync('a'), 'VERNAL_BEAN_CYCLE');
  });
}

test('a cycle through work that a constructor began fails rather than hangs', async () => {
  class Eager {
    ready = tick().then(() => context.getBeanAsync('b'));
    afterPropertiesSet() {
      return this.ready;
    }
  }
  const context = define({ a: { type: Eager }, b: field('a') });
  await assertFails(() => context.refresh(), 'VERNAL_BEAN_CYCLE', 'a -> b -> a');
});

test('close() during a creation destroys that bean before its dependency', async () => {
  const log = [];
  const context = await start({
    a: { type: logging(log) },
    b: { type: logging(log, () => tick().then(tick)), lazy: true, dependsOn: ['a'] },
  });
  const refused = assertFails(() => context.getBeanAsync('b'), 'VERNAL_CONTEXT_CLOSED');
  await context.close();
  assert.deepEqual(log, ['+a', '+b', '-b', '-a']);
  await refused;
});

test('an init method may await close()', async () => {
  const log = [];
  const context = define({ a: { type: logging(log, () => context.close()) } });
  await assertFails(() => context.refresh(), 'VERNAL_CONTEXT_CLOSED');
  assert.deepEqual(log, ['+a', '-a']);
});

test.run();
