import assert from 'node:assert/strict';
import { test } from 'uvu';
import {
  Autowired,
  Component,
  FactoryBean,
  Lookup,
  ObjectProvider,
  Optional,
  Order,
  Qualifier,
  Scope,
  Value,
} from '@vernal/core';
import { newContext, startContext } from '../../support/contexts.js';
import { define, mapScope, start, tick } from './support.js';

@Component()
class Clock {}
@Component()
@Scope('prototype')
class Job {}
class Plugin {}

test('injects constructors, fields, setters, values and what is optional', async () => {
  @Component()
  class User {
    @Autowired() field: Clock;
    @Value('${port}') port: number;
    @Value('${debug:true}') debug: boolean;
    @Autowired() @Optional() plugin: Plugin = 'default';
    constructor(readonly clock: Clock) {}
    @Autowired() use(clock: Clock) {
      this.used = clock;
    }
  }
  const context = await startContext([Clock, User], { properties: { port: '80' } });
  const user = context.getBean(User);
  for (const each of [user.clock, user.field, user.used]) assert.equal(each, context.getBean(Clock));
  assert.deepEqual([user.port, user.debug, user.plugin], [80, true, 'default']);
});

test('injects ordered lists, maps, providers and lookups', async () => {
  @Component()
  @Order(2)
  class Late extends Plugin {}
  @Component()
  @Order(1)
  class Early extends Plugin {}
  @Component()
  class User {
    @Autowired(Plugin) list: Plugin[];
    @Autowired(Plugin) map: Map<string, Plugin>;
    @Autowired(Plugin) plugins: ObjectProvider<Plugin>;
    @Autowired(Job) jobs: ObjectProvider<Job>;
    @Lookup() job(): Job {}
  }
  const user = (await startContext([Late, Early, Job, User])).getBean(User);
  assert.deepEqual(user.list, [new Early(), new Late()]);
  assert.deepEqual([...user.map.keys()], ['early', 'late']);
  assert.deepEqual([user.plugins.getIfUnique(), [...user.plugins]], [undefined, user.list]);
  const jobs = [user.jobs.getObject(), user.jobs.getObject(), user.job(), user.job()];
  assert.equal(new Set(jobs.filter((job) => job instanceof Job)).size, 4);
});

test('a qualifier picks by label, name or alias, within the type', async () => {
  @Component()
  class User {
    @Autowired() @Qualifier('fast') labelled: Plugin;
    @Autowired() @Qualifier('other') aliased: Plugin;
  }
  const context = define({
    a: { type: Plugin, qualifiers: ['fast'] },
    b: { type: Plugin },
    fast: { type: Clock },
  }).register(User);
  context.registerAlias('b', 'other');
  const user = (await context.refresh()).getBean(User);
  assert.equal(user.labelled, context.getBean('a'));
  assert.equal(user.aliased, context.getBean('b'));
});

test('a null bean counts as absent where it is optional', async () => {
  const context = await start({ clock: { type: Clock, supplier: () => null } });
  assert.equal(context.getBeanProvider(Clock).getIfAvailable(), undefined);
});

test('a scoped proxy follows the scope, which destroys its beans', async () => {
  const destroyed = [];
  @Component()
  @Scope('visit')
  class Cart {
    #count = 0;
    add() {
      return ++this.#count;
    }
    destroy() {
      destroyed.push(this.#count);
    }
  }
  @Component()
  class Shop {
    constructor(readonly cart: Cart) {}
  }
  const [context, scope] = [newContext([Cart, Shop]), mapScope()];
  context.registerScope('visit', scope);
  const { cart } = (await context.refresh()).getBean(Shop);
  assert.deepEqual([cart.add(), cart.add()], [1, 2]);
  await scope.end();
  assert.deepEqual([cart.add(), destroyed], [1, [2]]);
});

test('a scoped thenable with an async init is not unwrapped', async () => {
  class Query {
    afterPropertiesSet = tick;
    then(resolve) {
      resolve('rows');
    }
  }
  const context = define({ query: { type: Query, scope: 'visit' } });
  context.registerScope('visit', mapScope());
  await context.refresh();
  assert.ok((await context.getBeansOfTypeAsync(Query)).get('query') instanceof Query);
});

for (const isShared of [true, false]) {
  test(`a FactoryBean tells its type without creating, and isSingleton() = ${isShared} decides caching`, async () => {
    let made = 0;
    class Clocks extends FactoryBean {
      getObject() {
        made++;
        return new Clock();
      }
      getObjectType() {
        return Clock;
      }
      isSingleton() {
        return isShared;
      }
    }
    const context = await start({ clock: { type: Clocks } });
    assert.deepEqual([context.getBeanNamesForType(Clock), made], [['clock'], 0]);
    assert.ok(context.getBean('&clock') instanceof Clocks);
    assert.equal(context.getBean(Clock) === context.getBean('clock'), isShared);
  });
}

test.run();
