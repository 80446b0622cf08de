import assert from 'node:assert/strict';
import {
  AutoConfiguration,
  ConditionalOnAll,
  ConditionalOnAny,
  ConditionalOnBean,
  ConditionalOnClass,
  ConditionalOnMissingBean,
  ConditionalOnMissingClass,
  ConditionalOnNone,
  ConditionalOnProperty,
  ConditionalOnResource,
  ConditionalOnSingleCandidate,
} from '@vernal/autoconfigure';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, Component, Conditional, Configuration, Lazy } from '@vernal/core';
import fc from 'fast-check';
import { test } from 'uvu';
import { startContext } from '../support/contexts.js';
import { assertIncludes } from '../support/failures.js';

@Component()
class Present {}
class Thing {}
const yes = ConditionalOnProperty('on');
const no = ConditionalOnProperty('unset');

for (const [name, matching, failing] of [
  ['property', yes, no],
  ['class', ConditionalOnClass('uvu'), ConditionalOnClass('not-installed')],
  ['missing class', ConditionalOnMissingClass('not-installed'), ConditionalOnMissingClass('uvu')],
  ['bean', ConditionalOnBean(Present), ConditionalOnBean('absent')],
  ['missing bean', ConditionalOnMissingBean('absent'), ConditionalOnMissingBean(Present)],
  ['single candidate', ConditionalOnSingleCandidate(Present), ConditionalOnSingleCandidate(Map)],
  ['resource', ConditionalOnResource('file:${here}'), ConditionalOnResource({ resources: ['classpath:none'] })],
  ['any', ConditionalOnAny(no, ConditionalOnBean(Present)), ConditionalOnAny(no, no)],
  [
    'all',
    ConditionalOnAll(
      yes,
      Conditional(() => true),
    ),
    ConditionalOnAll(yes, no),
  ],
  ['none', ConditionalOnNone(no, ConditionalOnAll(yes, no)), ConditionalOnNone(no, yes)],
]) {
  test(`${name}, on a class and on a method`, async () => {
    for (const condition of [matching, failing]) {
      @Component('onClass')
      @condition
      class OnClass {}
      @Configuration()
      class Methods {
        @Bean() @condition onMethod(): Thing {
          return new Thing();
        }
      }
      const context = await startContext([OnClass, Methods, Present], {
        properties: { on: 'true', here: import.meta.filename },
      });
      for (const bean of ['onClass', 'onMethod'])
        assert.equal(context.containsBean(bean), condition === matching, bean);
      await context.close();
    }
  });
}

test('only conditions can be combined', () => {
  for (const parts of [[], [Component()], ['a']])
    assert.throws(() => ConditionalOnAny(...parts), { code: 'VERNAL_BAD_CONDITION' });
});

test('a missing bean is explained two conditions deep', async () => {
  class Source {}
  @Configuration()
  class Defaults {
    @Bean() @ConditionalOnAny(no, ConditionalOnClass('not-installed')) source(): Source {
      return new Source();
    }
    @Bean() @ConditionalOnSingleCandidate(Source) thing(): Thing {
      return new Thing();
    }
  }
  @Component()
  class User {
    constructor(readonly thing: Thing) {}
  }
  const { message } = await startContext([Defaults, User]).catch((error) => error);
  assertIncludes(
    message,
    'Defaults.thing would provide one',
    'Defaults.source would provide the Source',
    'not met: the property unset is not set; not met: not-installed is not installed',
  );
});

test('order carries through an excluded auto-configuration, however they are listed', async () => {
  @AutoConfiguration({ after: 'Middle' })
  class Alpha {}
  @AutoConfiguration()
  class Middle {}
  @AutoConfiguration({ before: Middle })
  class Zulu {}
  const properties = { 'spring.autoconfigure.exclude': 'org.example.Middle' };
  const listings = fc.shuffledSubarray([Alpha, Middle, Zulu], { minLength: 3 });
  await fc.assert(
    fc.asyncProperty(listings, async (autoConfigurations) => {
      const names = await new ApplicationContextRunner()
        .with({ autoConfigurations, properties })
        .run((context) => context.getBeanDefinitionNames());
      assert.deepEqual(
        names.flatMap((name) => /alpha|middle|zulu/.exec(name.toLowerCase()) ?? []),
        ['zulu', 'alpha'],
      );
    }),
    { seed: 4, numRuns: 12 },
  );
});

test('a cycle is shown', async () => {
  @AutoConfiguration({ after: 'Two' })
  class One {}
  @AutoConfiguration({ after: One })
  class Two {}
  const started = new ApplicationContextRunner().with({ autoConfigurations: [One, Two] }).run(() => {});
  await assert.rejects(started, { code: 'VERNAL_AUTO_CONFIGURATION_CYCLE', message: /One -> Two -> One/ });
});

test('asking about beans creates none', async () => {
  const created = [];
  @Configuration()
  class Lazily {
    @Bean() @Lazy() thing(): Thing {
      created.push('thing');
      return new Thing();
    }
  }
  @Component('asker')
  @ConditionalOnSingleCandidate(Thing)
  @ConditionalOnBean(Thing)
  class Asker {}
  assert.ok((await startContext([Asker, Lazily])).containsBean('asker'));
  assert.deepEqual(created, []);
});

test.run();
