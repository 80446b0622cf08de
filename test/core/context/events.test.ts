import assert from 'node:assert/strict';
import { test } from 'uvu';
import {
  ApplicationEventPublisher,
  Component,
  ContextClosedEvent,
  ContextRefreshedEvent,
  EventListener,
  Lazy,
  Order,
  PostConstruct,
} from '@vernal/core';
import { startContext } from '../../support/contexts.js';

class Placed {}
class Shipped {}
const heard = [];
test.before.each(() => void heard.splice(0));
@Component()
class Hears {
  @EventListener() on(event: Placed) {
    heard.push(event.constructor.name);
  }
}

test('listeners are awaited in order, and hear subclasses', async () => {
  class Rushed extends Placed {}
  @Component()
  @Lazy()
  class Slow {
    @EventListener(Placed) @Order(1) async on() {
      await new Promise(setImmediate);
      heard.push('slow');
    }
  }
  const context = await startContext([Hears, Slow]);
  await context.publishEvent(new Shipped());
  await context.publishEvent(new Rushed());
  assert.deepEqual(heard, ['slow', 'Rushed']);
});

test('early events come before the refreshed and closed events', async () => {
  @Component()
  class Early {
    constructor(private events: ApplicationEventPublisher) {}
    @PostConstruct() init() {
      return this.events.publishEvent(new Placed());
    }
  }
  @Component()
  class All {
    onApplicationEvent(event) {
      heard.push(event.constructor);
    }
  }
  await (await startContext([Early, All])).close();
  assert.deepEqual(heard, [Placed, ContextRefreshedEvent, ContextClosedEvent]);
});

test('a parent hears its child, but not the other way round', async () => {
  const parent = await startContext([Hears]);
  const child = await startContext([Hears], { parent });
  await parent.publishEvent(new Placed());
  assert.equal(heard.length, 1);
  await child.publishEvent(new Placed());
  assert.equal(heard.length, 3);
});

test('an error reaches the publisher and stops later listeners', async () => {
  @Component()
  class Fails {
    @EventListener(Placed) on() {
      throw new Error('no stock');
    }
  }
  await assert.rejects((await startContext([Fails, Hears])).publishEvent(new Placed()), /no stock/);
  assert.deepEqual(heard, []);
});

test('what a listener returns is published', async () => {
  @Component()
  class Replies {
    @EventListener(Shipped) async on(event) {
      return [new Placed(), new Placed(), event, 1, null];
    }
  }
  await (await startContext([Replies, Hears])).publishEvent(new Shipped());
  assert.deepEqual(heard, ['Placed', 'Placed']);
});

test.run();
