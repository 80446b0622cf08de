import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject } from '../support/projects.js';

const main = (more = '') => `
  import { Bean, Component, SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  ${more}
  @SpringBootApplication() class App {}
  const context = await new SpringApplication(App).run();
  console.log('beans:', context.getBeanDefinitionNames().filter((name) => /^from/.test(name)).join());`;

function starter(name, body, manifest = {}) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module', ...manifest }),
    [`node_modules/${name}/META-INF/spring.factories`]: 'EnableAutoConfiguration=./dist/index.js#Auto',
    [`node_modules/${name}/src/index.ts`]: `
      import { Bean } from '@vernal/core';
      import { AutoConfiguration, ConditionalOnBean, ConditionalOnClass, ConditionalOnMissingBean } from '@vernal/autoconfigure';
      export class Thing {}
      ${body}`,
  };
}

const simple = (name, bean, manifest) =>
  starter(
    name,
    `@AutoConfiguration() export class Auto { @Bean() ${bean}(): Thing { return new Thing(); } }`,
    manifest,
  );

test('dependencies are followed, and onward only through starters', async () => {
  const files = {
    'src/main.ts': main(),
    ...simple('direct', 'fromDirect', {
      dependencies: { onward: '*' },
      peerDependencies: { undeclared: '*' },
      peerDependenciesMeta: { undeclared: { optional: true } },
    }),
    ...simple('onward', 'fromOnward'),
    ...simple('behind-library', 'fromBehindLibrary'),
    ...simple('undeclared', 'fromUndeclared'),
    'node_modules/library/package.json': '{"dependencies":{"behind-library":"*"}}',
  };
  const { output } = await runProject(await createProject(files, { dependencies: ['direct', 'library'] }));
  assertIncludes(output, 'beans: fromDirect,fromOnward\n');
});

test('conditions see the application’s beans and packages', async () => {
  const conditional = starter(
    's',
    `export class Other {}
    @AutoConfiguration() export class Auto {
      @Bean() @ConditionalOnMissingBean() fromDefault(): Thing { return new Thing(); }
      @Bean() @ConditionalOnBean(Thing) fromOnBean(): Other { return new Other(); }
      @Bean() @ConditionalOnBean('absent') fromAbsentBean(): Other { return new Other(); }
      @Bean() @ConditionalOnClass('@vernal/core#Bean') fromOnClass(): Other { return new Other(); }
      @Bean() @ConditionalOnClass('not-installed') fromAbsentClass(): Other { return new Other(); }
    }`,
    { exports: './dist/index.js' },
  );
  const run = async (more) =>
    (await runProject(await createProject({ 'src/main.ts': main(more), ...conditional }, { dependencies: ['s'] })))
      .output;
  assertIncludes(await run(), 'beans: fromDefault,fromOnBean,fromOnClass\n');
  assertIncludes(
    await run(`import { Thing } from 's'; @Component('fromUser') class Own extends Thing {}`),
    'beans: fromUser,fromOnBean,fromOnClass\n',
  );
});

test('a bad manifest line names the package and the line', async () => {
  for (const [line, code] of [
    ['com.example.Auto', 'VERNAL_BAD_MANIFEST'],
    ['./dist/index.js#Atuo', 'VERNAL_CANNOT_IMPORT'],
    ['./dist/none.js#Auto', 'VERNAL_CANNOT_IMPORT'],
  ]) {
    const manifest = {
      'node_modules/s/META-INF/spring.factories': `# comment\nEnableAutoConfiguration=\\\n  ${line}\n`,
    };
    const result = await runProject(
      await createProject({ 'src/main.ts': main(), ...simple('s', 'fromS'), ...manifest }, { dependencies: ['s'] }),
    );
    assertIncludes(result.output, code, 's, META-INF/spring.factories:3', 'Action: ');
    assert.equal(result.code, 1);
  }
});

test.run();
