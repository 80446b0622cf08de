import assert from 'node:assert/strict';
import { AutoConfiguration, AutoConfigureOrder } from '@vernal/autoconfigure';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject } from '../support/projects.js';

const main = (options = '') => `
  import { SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication(${options}) class App {}
  console.log('beans:', (await new SpringApplication(App).run()).getBeanDefinitionNames().join());`;

test('a missing JdbcTemplate is traced to the excluded data source, by either kind of exclusion', async () => {
  const name = 'org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration';
  const user = `import { Component } from '@vernal/core';
    import { JdbcTemplate } from '@vernal/starter-jdbc';
    @Component() export class User { constructor(readonly jdbc: JdbcTemplate) {} }`;
  for (const [options, args, by] of [
    [`{ exclude: ['${name}'] }`, [], 'the exclude option'],
    ['', [`--spring.autoconfigure.exclude=${name}`], 'spring.autoconfigure.exclude'],
  ]) {
    const app = await createProject(
      { 'src/main.ts': main(options), 'src/user.ts': user },
      { dependencies: ['@vernal/starter-jdbc'] },
    );
    assertIncludes(
      (await runProject(app, { args })).output,
      'JdbcTemplateAutoConfiguration',
      `DataSourceAutoConfiguration is excluded by ${by}`,
    );
  }
});

test('scanning skips auto-configurations, and a package is tested for without loading it', async () => {
  const files = {
    'src/main.ts': main(),
    'src/beans.ts': `import { Component } from '@vernal/core';
      import { AutoConfiguration, ConditionalOnClass } from '@vernal/autoconfigure';
      @AutoConfiguration() export class Unlisted {}
      @Component() @ConditionalOnClass('heavy', 'heavy/index.js') export class WithHeavy {}`,
    'node_modules/heavy/package.json': '{}',
    'node_modules/heavy/index.js': 'throw new Error("loaded");',
  };
  const { output } = await runProject(await createProject(files));
  assertIncludes(output, 'beans:', 'withHeavy');
  assert.doesNotMatch(output, /unlisted/i);
});

test('a lower order goes first, unless after says otherwise', async () => {
  @AutoConfiguration()
  class Alpha {}
  @AutoConfiguration()
  @AutoConfigureOrder(-2)
  class Zulu {}
  @AutoConfiguration({ after: Alpha })
  @AutoConfigureOrder(-1)
  class Middle {}
  const names = await new ApplicationContextRunner()
    .with({ autoConfigurations: [Alpha, Middle, Zulu] })
    .run((context) => context.getBeanDefinitionNames());
  assert.match(names.join(), /zulu.*alpha.*middle/i);
});

test.run();
