import assert from 'node:assert/strict';
import { test } from 'uvu';
import { Bean, Configuration, PostConstruct, PreDestroy, PriorityOrdered, SmartLifecycle } from '@vernal/core';
import { startContext } from '../../support/contexts.js';
import { assertFails } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { define, logging, ref, start, tick } from './support.js';

test('every step runs in order, and is awaited', async () => {
  const order = `postProcessBeanDefinitionRegistry postProcessBeanFactory postProcessBeforeInstantiation construct
    postProcessMergedBeanDefinition postProcessAfterInstantiation postProcessProperties setColour setBeanName
    setBeanFactory setEnvironment setResourceLoader setApplicationEventPublisher setApplicationContext
    postProcessBeforeInitialization annotatedInit afterPropertiesSet init postProcessAfterInitialization
    afterSingletonsInstantiated start stop postProcessBeforeDestruction annotatedDestroy destroy end`.split(/\s+/);
  const log = [];
  class Processor {}
  class Subject extends SmartLifecycle {
    constructor() {
      super();
      log.push('construct');
    }
    @PostConstruct() annotatedInit() {}
    @PreDestroy() annotatedDestroy() {}
  }
  for (const step of order) {
    (step.startsWith('postProcess') ? Processor : Subject).prototype[step] = async () => {
      log.push(step);
      await tick();
      log.push('done');
    };
  }
  const context = await start({
    subject: { type: Subject, properties: { colour: 1 }, initMethod: 'init', destroyMethod: 'end' },
    processor: { type: Processor },
  });
  await context.close();
  assert.deepEqual(
    log,
    order.flatMap((step) => (step === 'construct' ? step : [step, 'done'])),
  );
});

test('post-processors replace, skip injection and wrap', async () => {
  const log = [];
  const type = logging(log);
  const context = define({ replaced: { type }, skipped: { type, properties: { other: 1 } } });
  context.addBeanPostProcessor({
    postProcessBeforeInstantiation: (_, name) => (name === 'replaced' ? 'stand-in' : undefined),
    postProcessAfterInstantiation: () => false,
    postProcessAfterInitialization: (bean) => [bean],
  });
  await context.refresh();
  assert.deepEqual([context.getBean('replaced'), context.getBean('skipped')[0].other], [['stand-in'], undefined]);
  await context.close();
  assert.deepEqual(log, ['+skipped', '-skipped']);
});

test('post-processors follow PriorityOrdered, then Ordered', async () => {
  const log = [];
  const processor = (label, order, base = class {}) => {
    class Processor extends base {
      postProcessBeforeInitialization(_, name) {
        if (name === 'bean') log.push(label);
      }
    }
    if (order) Processor.prototype.getOrder = () => order;
    return { type: Processor };
  };
  await start({
    d: processor('d'),
    c: processor('c', 2),
    b: processor('b', 1),
    a: processor('a', 9, PriorityOrdered),
    bean: { type: class {} },
  });
  assert.deepEqual(log, ['a', 'b', 'c', 'd']);
});

test('a method named twice runs once, and a prototype is not destroyed', async () => {
  const log = [];
  const definition = { type: logging(log), initMethod: 'afterPropertiesSet', destroyMethod: 'destroy' };
  await (
    await start({ a: { ...definition, properties: { other: ref('p') } }, p: { ...definition, scope: 'prototype' } })
  ).close();
  assert.deepEqual(log, ['+p', '+a', '-a']);
});

test('a failing init step prevents the later ones, even if it fails through a foreign promise', async () => {
  class Broken {
    @PostConstruct() first() {
      return { then: (_, reject) => reject(new Error('first failed')) };
    }
    afterPropertiesSet() {
      throw new Error('second ran');
    }
  }
  await assertFails(() => start({ a: { type: Broken } }), 'VERNAL_BEAN_CREATION_FAILED', 'first failed');
});

test('closers are inferred for @Bean, and a failing one is logged while the rest run', async () => {
  const [lines, log] = [captureLogs(), []];
  class Resource {}
  @Configuration()
  class Beans {
    @Bean({ type: Resource }) a() {
      return { close: () => log.push('a') };
    }
    @Bean({ type: Resource }) b() {
      return { destroy: () => Promise.reject(new Error('stuck')), [Symbol.asyncDispose]: () => log.push('b') };
    }
  }
  await (await startContext([Beans])).close();
  assert.deepEqual(log, ['b', 'a']);
  assert.match(lines.join(), /stuck/);
});

test('SmartLifecycle goes by phase, but a dependency outranks it', async () => {
  const log = [];
  class Part extends SmartLifecycle {
    other;
    constructor(readonly phase) {
      super();
    }
    getPhase() {
      return this.phase;
    }
    start() {
      log.push(this.phase);
    }
    stop() {
      log.push(-this.phase);
    }
  }
  const part = (phase, properties) => ({ type: Part, args: [phase], properties });
  await (await start({ d: part(4), b: part(2, { other: ref('c') }), c: part(3), a: part(1) })).close();
  assert.deepEqual(log, [1, 3, 2, 4, -4, -2, -3, -1]);
});

test.run();
