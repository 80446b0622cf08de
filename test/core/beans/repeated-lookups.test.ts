import assert from 'node:assert/strict';
import * as core from '@vernal/core';
import { Autowired, Component, Scope } from '@vernal/core';
import * as support from '@vernal/core/support';
import { test } from 'uvu';
import { startContext } from '../../support/contexts.js';
import { assertFails } from '../../support/failures.js';

@Component()
class Clock {}

@Component()
@Scope('prototype')
class Part {
  static fails = false;
  constructor(readonly clock: Clock) {
    if (Part.fails) throw new Error('broken');
  }
}

@Component()
@Scope('prototype')
class Whole {
  constructor(
    readonly part: Part,
    readonly other: Part,
    readonly clock: Clock,
    readonly last: Part,
  ) {}
}

const thrice = (get) => [get(), get(), get()];

test('each lookup of a prototype gives new prototypes and the same singletons', async () => {
  const context = await startContext([Clock, Part, Whole]);
  const wholes = thrice(() => context.getBean(Whole));
  assert.equal(new Set(wholes.flatMap(({ part, other, last }) => [part, other, last])).size, 9);
  assert.deepEqual(
    new Set(wholes.flatMap(({ clock, part }) => [clock, part.clock])),
    new Set([context.getBean(Clock)]),
  );
  assert.equal(context.getBean(Part, 'given').clock, 'given');
});

test('fields and callbacks apply to every instance', async () => {
  @Component()
  @Scope('prototype')
  class Filled {
    @Autowired() clock: Clock;
  }
  @Component()
  @Scope('prototype')
  class Started {
    afterPropertiesSet() {
      this.isStarted = true;
    }
  }
  const context = await startContext([Clock, Filled, Started]);
  assert.ok(thrice(() => context.getBean(Filled)).every(({ clock }) => clock instanceof Clock));
  assert.ok(thrice(() => context.getBean(Started)).every(({ isStarted }) => isStarted));
});

test('a later failure, post-processor, definition or close is noticed', async () => {
  const context = await startContext([Clock, Part, Whole]);
  thrice(() => context.getBean(Whole));
  Part.fails = true;
  await assertFails(() => context.getBean(Whole), 'VERNAL_BEAN_CREATION_FAILED', "'part': broken");
  Part.fails = false;

  const second = new Clock();
  context.registerSingleton('second', second, { primary: true });
  assert.ok(thrice(() => context.getBean(Part)).every(({ clock }) => clock === second));
  context.addBeanPostProcessor({ postProcessAfterInitialization: () => 'wrapped' });
  assert.deepEqual(
    thrice(() => context.getBean(Part)),
    ['wrapped', 'wrapped', 'wrapped'],
  );
  await context.close();
  await assertFails(() => context.getBean(Part), 'VERNAL_CONTEXT_CLOSED');
});

test('bundling keeps the names of classes, and one copy of what both entries export', () => {
  const renamed = Object.entries({ ...core, ...support }).filter(
    ([name, value]) => support.isClass(value) && value.name !== name,
  );
  assert.deepEqual(
    renamed.map(([name]) => name),
    ['EnumerablePropertySource'],
  );
  assert.equal(core.VernalError, support.VernalError);
});

test.run();
