import assert from 'node:assert/strict';
import { Bean, Configuration, token } from '@vernal/core';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { createProject, startNode } from '../../support/projects.js';

const FILES = {
  'src/application.ts': `import { SpringBootApplication } from '@vernal/autoconfigure';
    @SpringBootApplication() export class App {}`,
  'src/server.ts': `import { SpringApplication } from '@vernal/core';
    import { App } from './application.js';
    throw new Error('the entry module was imported');
    await new SpringApplication(App).run();`,
  'src/shop.ts': `import { Service } from '@vernal/core';
    import { Mapper, Select, one } from '@vernal/starter-mybatis';
    @Mapper() export class Books { @Select('select 1') count() { return one(Number); } }
    @Service() export class Mailer { constructor() { throw new Error('the real mailer was created'); } }
    @Service() export class Shop { constructor(readonly books: Books, readonly mailer: Mailer) {} }`,
  'other/src/main.ts': `import { Configuration, SpringApplication } from '@vernal/core';
@Configuration() export class SelfStarting {}
await new SpringApplication(SelfStarting).run([]);`,
  'resources/application-test.yml': 'a: file\nb: file',
  'app.test.js': `import assert from 'node:assert/strict';
    import { test } from 'node:test';
    import { ApplicationArguments } from '@vernal/core';
    import { startTestApplication } from '@vernal/autoconfigure/testing';
    import { JdbcTemplate } from '@vernal/starter-jdbc';
    import { App } from './dist/application.js';
    import { Books, Shop } from './dist/shop.js';
    const fake = {};
    const mailer = { name: 'mailer', instance: fake };
    async function start(t, replace, options) {
      const context = await startTestApplication(App, { replace: [mailer, ...replace], ...options });
      t.after(() => context.close());
      return context;
    }
    test('a component, a mapper and an auto-configured bean', async (t) => {
      const context = await start(t, [{ type: Books, instance: { count: () => 7 } }, { type: JdbcTemplate, instance: fake }]);
      assert.equal(context.getBean(Shop).mailer, fake);
      assert.equal(context.getBean(Shop).books.count(), 7);
      assert.equal(context.getBean('jdbcTemplate'), fake);
      assert.deepEqual(context.getBean(ApplicationArguments).sourceArgs, []);
    });
    test('an optional replacement makes a default back off', async (t) => {
      const context = await start(t, [{ type: JdbcTemplate, instance: fake, optional: true }]);
      assert.equal(context.getBean(JdbcTemplate), fake);
      assert.equal(context.containsBean('jdbcTemplate'), false);
    });
    test('properties, profiles and signals', async (t) => {
      const handlers = process.listenerCount('SIGTERM');
      const context = await start(t, [], { profiles: ['test'], properties: ['a=test'], args: ['--a=argument'] });
      assert.deepEqual(['a', 'b'].map((key) => context.environment.getProperty(key)), ['test', 'file']);
      assert.equal(process.listenerCount('SIGTERM'), handlers);
      assert.equal(await context.getBean(Books).count(), 1);
    });
    test('mistakes', async (t) => {
      await assert.rejects(start(t, [{ name: 'shoq', instance: fake }]), { code: 'VERNAL_NOTHING_TO_REPLACE' });
      const { SelfStarting } = await import('./other/dist/main.js');
      await assert.rejects(startTestApplication(SelfStarting), { code: 'VERNAL_MAIN_CLASS_IN_ENTRY_MODULE' });
    });`,
};

test('an application starts from node:test with beans replaced', async () => {
  const cwd = await createProject(FILES, { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'] });
  const { code, output } = await startNode(['--test-reporter=tap', 'app.test.js', '--runner-flag'], { cwd }).exited;
  assert.equal(code, 0, output);
  assert.match(output, /# pass 4/);
});

test('one of several beans is replaced by its name or alias', async () => {
  captureLogs();
  const WORD = token('Word');
  @Configuration()
  class Words {
    @Bean({ type: WORD }) first() {
      return 'one';
    }
    @Bean({ type: WORD, name: ['second', 'last'] }) second() {
      return 'two';
    }
  }
  const start = (which) => startTestApplication(Words, { replace: [{ ...which, instance: 'fake' }] });
  await assertFails(() => start({ type: WORD }), 'VERNAL_AMBIGUOUS_REPLACEMENT', 'first, second');
  const context = await start({ name: 'last' });
  assert.deepEqual([...context.getBeansOfType(WORD).values(), context.getBean('last')], ['one', 'fake', 'fake']);
  await context.close();
});

test.run();
