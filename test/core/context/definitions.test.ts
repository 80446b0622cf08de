import assert from 'node:assert/strict';
import { test } from 'uvu';
import {
  Bean,
  Component,
  Conditional,
  Configuration,
  DependsOn,
  Inject,
  Lazy,
  Order,
  Primary,
  Profile,
  PropertySource,
  Qualifier,
  Repository,
  Scope,
  Service,
} from '@vernal/core';
import { startContext } from '../../support/contexts.js';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

class Part {
  constructor(public label?: unknown) {}
}

test('stereotypes name their beans as Spring does', async () => {
  @Component()
  class URLReader {}
  @Service()
  class OrderService {}
  @Repository('store')
  class Orders {}
  const context = await startContext([URLReader, OrderService, Orders]);
  assert.deepEqual(context.getBeanDefinitionNames(), ['URLReader', 'orderService', 'store']);
});

test('@Bean takes several names, and init and destroy methods', async () => {
  const calls = [];
  class Pool {
    open() {
      calls.push('open');
    }
    drain() {
      calls.push('drain');
    }
  }
  @Configuration()
  class Config {
    @Bean({ name: ['a', 'b'], initMethod: 'open', destroyMethod: 'drain' }) pool(): Pool {
      return new Pool();
    }
  }
  const context = await startContext([Config]);
  assert.equal(context.getBean('a'), context.getBean('b'));
  assert.equal(context.containsBean('pool'), false);
  await context.close();
  assert.deepEqual(calls, ['open', 'drain']);
});

test('a static @Bean method needs no instance', async () => {
  @Configuration()
  @Lazy()
  class Config {
    constructor() {
      throw new Error('constructed');
    }
    @Bean() static part(): Part {
      return new Part(1);
    }
  }
  assert.equal((await startContext([Config])).getBean(Part).label, 1);
});

test('@Bean methods are inherited and can be overridden', async () => {
  class Base {
    @Bean() a(): Part {
      return new Part('a');
    }
    @Bean() b(): Part {
      return new Part('b');
    }
    @Bean() c(): Part {
      return new Part('c');
    }
  }
  @Configuration()
  class Config extends Base {
    b() {
      return new Part('B');
    }
    @Bean() c(): Part {
      return new Part(super.c().label + '!');
    }
  }
  const context = await startContext([Config]);
  assert.deepEqual(
    [...context.getBeansOfType(Part).values()].map(({ label }) => label),
    ['a', 'B', 'c!'],
  );
});

test('calling a @Bean method gives the singleton: sync, async and with arguments', async () => {
  @Configuration()
  class Config {
    @Bean({ type: Part }) async all() {
      return new Part([this.sync(), await this.slow(), this.wrapper(this.sync())]);
    }
    @Bean() sync(): Part {
      return new Part();
    }
    @Bean({ type: Part }) async slow() {
      await new Promise(setImmediate);
      return new Part();
    }
    @Bean() wrapper(@Qualifier('sync') inner: Part): Part {
      return new Part(inner);
    }
    @Bean() late(): Part {
      return new Part(this.wrapper(this.sync()));
    }
  }
  const context = await startContext([Config]);
  ['sync', 'slow', 'wrapper'].forEach((name, index) =>
    assert.equal(context.getBean('all').label[index], context.getBean(name)),
  );
  assert.equal(context.getBean('late').label, context.getBean('wrapper'));
});

test('in a plain component the call is an ordinary one', async () => {
  @Component()
  class Lite {
    @Bean() a(): Part {
      return new Part();
    }
    @Bean() b(): Part {
      return new Part(this.a());
    }
  }
  const context = await startContext([Lite]);
  assert.notEqual(context.getBean('b').label, context.getBean('a'));
});

test('@Primary, @Qualifier and @Order choose and sort', async () => {
  @Configuration()
  class Config {
    @Bean() @Primary() @Order(2) a(): Part {
      return new Part('a');
    }
    @Bean() @Qualifier('fast') @Order(1) b(): Part {
      return new Part('b');
    }
  }
  @Component()
  class User {
    constructor(
      public main: Part,
      @Qualifier('fast') public fast: Part,
      @Inject(Part) public all: Part[],
    ) {}
  }
  const { main, fast, all } = (await startContext([Config, User])).getBean(User);
  assert.deepEqual(
    [main, fast, ...all].map(({ label }) => label),
    ['a', 'b', 'b', 'a'],
  );
});

test('@Lazy, @DependsOn and @Scope decide when beans are made', async () => {
  const made = [];
  const make = (name) => new Part(made.push(name));
  @Configuration()
  class Config {
    @Bean() @DependsOn('b') a(): Part {
      return make('a');
    }
    @Bean() b(): Part {
      return make('b');
    }
    @Bean() @Lazy() lazy(): Part {
      return make('lazy');
    }
    @Bean() @Scope('prototype') each(): Part {
      return make('each');
    }
  }
  const context = await startContext([Config]);
  assert.deepEqual(made, ['b', 'a']);
  for (const name of ['lazy', 'lazy', 'each', 'each']) context.getBean(name);
  assert.deepEqual(made, ['b', 'a', 'lazy', 'each', 'each']);
});

test('@Profile and @Conditional skip methods', async () => {
  class Never {
    matches() {
      return false;
    }
  }
  @Configuration()
  class Config {
    @Bean('part') @Profile('prod') prod(): Part {
      return new Part('prod');
    }
    @Bean('part') @Profile('!prod') @Conditional(async () => true) dev(): Part {
      return new Part('dev');
    }
    @Bean() @Conditional(Never) never(): Part {
      return new Part();
    }
  }
  const context = await startContext([Config]);
  assert.equal(context.getBean(Part).label, 'dev');
  assert.equal(context.containsBean('never'), false);
});

test('a later @PropertySource wins, below the environment, and a missing one fails', async () => {
  const cwd = tempFolder({ 'a.properties': 'x=a\ny=a\nz=a', 'b.properties': 'y=b\nz=b' });
  @Configuration()
  @PropertySource('file:a.properties')
  @PropertySource('file:b.properties')
  @PropertySource('file:c.properties', { ignoreResourceNotFound: true })
  class Config {}
  const { environment } = await startContext([Config], { cwd, properties: { z: 'given' } });
  assert.deepEqual(
    ['x', 'y', 'z'].map((key) => environment.getProperty(key)),
    ['a', 'b', 'given'],
  );
  @Configuration()
  @PropertySource('file:c.properties')
  class Missing {}
  await assert.rejects(startContext([Missing], { cwd }), /c\.properties/);
});

test('an async @Bean method must name its type', async () => {
  @Configuration()
  class Config {
    @Bean() async part(): Promise<Part> {
      return new Part();
    }
  }
  await assertFails(() => startContext([Config]), 'VERNAL_UNUSABLE_TYPE', 'Config.part', '@Bean({ type');
});

test('an override with its own @Bean drops the decorators of the base method', async () => {
  class Base {
    @Bean() @Profile('prod') @Scope('prototype') a(): Part {
      return new Part();
    }
    @Bean() @Scope('prototype') b(): Part {
      return new Part();
    }
  }
  @Configuration()
  class Config extends Base {
    @Bean() a(): Part {
      return new Part();
    }
    b() {
      return new Part();
    }
  }
  const context = await startContext([Config]);
  assert.equal(context.getBean('a'), context.getBean('a'));
  assert.notEqual(context.getBean('b'), context.getBean('b'));
});

test.run();
