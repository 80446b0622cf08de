import assert from 'node:assert/strict';
import { test } from 'uvu';
import { Component, defineAnnotation, defineInterceptor, Inject, PostConstruct } from '@vernal/core';
import { startContext } from '../../support/contexts.js';

const tagging = (name) =>
  defineInterceptor(
    name,
    (_, tag) =>
      ({ proceed }) =>
        tag + '(' + proceed() + ')',
  );
const Outer = tagging('Outer');
const Inner = tagging('Inner');

test('calls on this are intercepted in the order written, and private fields work', async () => {
  @Component()
  class Shop {
    #name = 'shop';
    @Outer('a') @Inner('b') name() {
      return this.#name;
    }
    other() {
      return this.name();
    }
  }
  assert.equal((await startContext([Shop])).getBean(Shop).other(), 'a(b(shop))');
});

test('on a class it wraps each method, unless the method has its own', async () => {
  @Component()
  @Outer('class')
  class Shop {
    plain() {
      return 1;
    }
    @Outer('own') own() {
      return 2;
    }
    @Inner('b') both() {
      return 3;
    }
    @PostConstruct() init() {
      return 4;
    }
  }
  const shop = (await startContext([Shop])).getBean(Shop);
  assert.deepEqual([shop.plain(), shop.own(), shop.both(), shop.init()], ['class(1)', 'own(2)', 'class(b(3))', 4]);
});

test('an intercepted getOrder(id) is not taken for Ordered', async () => {
  @Component()
  @Outer('a')
  class Orders {
    getOrder(id) {
      return id.trim();
    }
  }
  @Component()
  class User {
    @Inject(Orders) all: Orders[];
  }
  const context = await startContext([Orders, User]);
  assert.equal(context.getBean(Orders).getOrder.length, 1);
  assert.equal(context.getBean(User).all[0].getOrder(' 7'), 'a(7)');
});

test('a field decorator injects a random number through a post-processor', async () => {
  const RandomInt = defineAnnotation('RandomInt', { on: ['field'], value: (min, max) => ({ min, max }) });
  @Component()
  class Injector {
    postProcessBeforeInitialization(bean) {
      for (const {
        member,
        values: [{ min, max }],
      } of RandomInt.membersOf(bean.constructor))
        bean[member] = min + Math.floor(Math.random() * (max - min));
    }
  }
  @Component()
  class Dice {
    @RandomInt(1, 7) face: number;
    @PostConstruct() init() {
      this.seen = this.face;
    }
  }
  assert.ok([1, 2, 3, 4, 5, 6].includes((await startContext([Dice, Injector])).getBean(Dice).seen));
});

test('a method decorator times an async method', async () => {
  let clock = 0;
  const timings = [];
  const Timed = defineInterceptor('Timed', ({ method }) => async ({ proceed }) => {
    const start = clock;
    try {
      return await proceed();
    } finally {
      timings.push([method, clock - start]);
    }
  });
  @Component()
  class Job {
    @Timed() async run(cost) {
      await null;
      return (clock += cost);
    }
  }
  assert.equal(await (await startContext([Job])).getBean(Job).run(5), 5);
  assert.deepEqual(timings, [['run', 5]]);
});

test.run();
