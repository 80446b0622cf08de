import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { define, ref, start } from './support.js';

class Box {
  a;
  b;
  constructor(...args) {
    this.args = args;
  }
}

test('suppliers may give primitives, functions, frozen objects, thenables and null', async () => {
  const values = {
    zero: 0,
    no: false,
    text: '',
    fn: () => 1,
    frozen: Object.freeze({}),
    bare: Object.create(null),
    nil: null,
    thenable: { then() {} },
  };
  const context = define(
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { supplier: () => value }])),
  );
  context.registerBeanDefinition('box', { type: Box, args: Object.keys(values).map(ref) });
  context.addBeanPostProcessor({ postProcessAfterInitialization: (bean) => bean, postProcessProperties() {} });
  await context.refresh();
  assert.deepEqual(context.getBean('box').args, Object.values(values));
  await context.close();
});

test('aliases chain, and may not loop', async () => {
  const context = define({ box: { type: Box } });
  context.registerAlias('box', 'crate');
  context.registerAlias('crate', 'chest');
  await assertFails(() => context.registerAlias('chest', 'box'), 'VERNAL_BAD_BEAN_DEFINITION');
  await context.refresh();
  assert.equal(context.getBean('chest'), context.getBean(Box));
});

test('a child merges an abstract parent, even through an alias that comes later', async () => {
  const context = define({
    base: { abstract: true, type: Box, properties: { a: 1, b: 2 } },
    child: { parent: 'alias', properties: { b: 3 } },
  });
  assert.equal(context.containsBean(Box), false);
  context.registerAlias('base', 'alias');
  await context.refresh();
  assert.deepEqual({ ...context.getBean(Box) }, { a: 1, b: 3, args: [] });
  await assertFails(() => context.getBean('base'), 'VERNAL_BAD_BEAN_DEFINITION', 'abstract');
  await assertFails(
    () => start({ a: { parent: 'b' }, b: { parent: 'a' } }),
    'VERNAL_BAD_BEAN_DEFINITION',
    'a -> b -> a',
  );
});

test('autowires by name and by type', async () => {
  class Clock {}
  const typed = () => {};
  class User {
    @typed time: Clock;
    clock;
  }
  const context = await start({
    clock: { type: Clock },
    byName: { type: User, autowire: 'byName' },
    byType: { type: User, autowire: 'byType' },
  });
  assert.deepEqual({ ...context.getBean('byName') }, { time: undefined, clock: context.getBean(Clock) });
  assert.equal(context.getBean('byType').time, context.getBean(Clock));
});

test('a child context uses its parent, inherits from a namesake there, and leaves it open', async () => {
  const parent = await start({ box: { type: Box, properties: { a: 1 } }, shared: { type: Box } });
  const child = await start({ box: { parent: 'box', properties: { b: ref('shared') } } }, { parent });
  const { a, b } = child.getBean('box');
  await child.close();
  assert.equal(a, 1);
  assert.equal(b, parent.getBean('shared'));
  assert.equal(parent.getBean('box').b, undefined);
});

test('overriding is refused unless allowed', async () => {
  const override = (options) => {
    const context = define({ x: { type: Box } }, options);
    context.containsBean(Box);
    context.registerBeanDefinition('x', { supplier: () => 2 });
    return context.refresh();
  };
  await assertFails(override, 'VERNAL_DUPLICATE_BEAN', 'allow-bean-definition-overriding');
  const context = await override({ allowBeanDefinitionOverriding: true });
  assert.deepEqual([context.getBean('x'), context.containsBean(Box)], [2, false]);
});

test('two contexts with the same definitions share no bean', async () => {
  const definitions = { box: { type: Box } };
  assert.notEqual((await start(definitions)).getBean(Box), (await start(definitions)).getBean(Box));
});

test('properties may be paths, and collections fit their field', async () => {
  class Holder {
    pool = { size: 0 };
    tags = new Set();
    labels = {};
  }
  const properties = { 'pool.size': 3, tags: ['a'], labels: new Map([['k', 'v']]) };
  const context = await start({ holder: { type: Holder, properties } });
  assert.deepEqual({ ...context.getBean('holder') }, { pool: { size: 3 }, tags: new Set(['a']), labels: { k: 'v' } });
  const polluting = { holder: { type: Holder, properties: { '__proto__.toString': 1 } } };
  await assertFails(() => start(polluting), 'VERNAL_BAD_BEAN_DEFINITION', '__proto__');
});

test('a destroy method may close the context', async () => {
  let destroyed = false;
  const supplier = (context) => ({ destroy: () => context.close().then(() => (destroyed = true)) });
  await (await start({ closer: { supplier } })).close();
  assert.equal(destroyed, true);
});

test('shutdown is never taken for a destroy method', async () => {
  const calls = [];
  const supplier = () => ({ shutdown: () => calls.push('shutdown'), destroy: () => calls.push('destroy') });
  await (await start({ client: { supplier, destroyMethod: '(inferred)' } })).close();
  assert.deepEqual(calls, ['destroy']);
});

test.run();
