import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject } from '../support/projects.js';

const main = `
  import { SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication() class App {}
  new SpringApplication(App).run().then((context) => console.log('beans:', context.getBeanDefinitionNames().filter((name) => /^from/.test(name)).join()));`;

/** A CommonJS starter with hidden package.json, whose bean depends on a file in its own resources. */
const starter = (folder, bean, dependencies = {}) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: bean, exports: './index.js', dependencies }),
  [`${folder}/META-INF/spring.factories`]: 'EnableAutoConfiguration=./index.js#Auto',
  [`${folder}/resources/${bean}.txt`]: '',
  [`${folder}/index.js`]: `
    const { Bean } = require('@vernal/core');
    const { AutoConfiguration, ConditionalOnResource } = require('@vernal/autoconfigure');
    class Auto { ${bean}() { return new Map(); } }
    Bean({ type: Map })(Auto.prototype, '${bean}', Object.getOwnPropertyDescriptor(Auto.prototype, '${bean}'));
    ConditionalOnResource('classpath:${bean}.txt')(Auto);
    AutoConfiguration()(Auto);
    module.exports = { Auto };`,
});

test('nested, aliased, pnpm and workspace starters are found from a CommonJS application', async () => {
  const store = 'node_modules/.pnpm/linked@1/node_modules';
  const app = await createProject({
    'package.json': JSON.stringify({ dependencies: { alias: 'npm:other@1', linked: '*', local: '*' } }),
    'dist/main.js': `
      const { SpringApplication } = require('@vernal/core');
      class App {}
      require('@vernal/autoconfigure').SpringBootApplication()(App);
      ${main.split('\n').at(-1)}`,
    ...starter('node_modules/alias', 'fromAlias', { nested: '*' }),
    ...starter('node_modules/alias/node_modules/nested', 'fromNested'),
    ...starter(`${store}/linked`, 'fromPnpm', { sibling: '*' }),
    ...starter(`${store}/sibling`, 'fromSibling'),
    ...starter('packages/local', 'fromWorkspace'),
  });
  for (const [name, target] of [
    ['linked', `${store}/linked`],
    ['local', 'packages/local'],
  ])
    fs.symlinkSync(path.join(app, target), path.join(app, 'node_modules', name), 'junction');
  assertIncludes((await runProject(app)).output, 'fromAlias', 'fromNested', 'fromPnpm', 'fromSibling', 'fromWorkspace');
});

test('a second copy of the core is explained', async () => {
  const files = {
    'src/main.ts': main,
    ...starter('node_modules/s', 'fromS'),
    'node_modules/s/node_modules/@vernal/core/package.json': '{}',
  };
  const { output } = await runProject(await createProject(files, { dependencies: ['s'] }));
  assertIncludes(output, 'VERNAL_DUPLICATE_CORE', 'Used by s:');
});

test('a failed start prints the report under --debug, and asks a starter’s analyzer', async () => {
  const files = {
    'src/main.ts': main,
    'src/broken.ts': `import { Component } from '@vernal/core';
      @Component() export class Broken { constructor() { throw new Error('boom'); } }`,
    ...starter('node_modules/s', 'fromS'),
    'node_modules/s/META-INF/spring.factories':
      'EnableAutoConfiguration=./index.js#Auto\nFailureAnalyzer=./analyzer.js#A',
    'node_modules/s/analyzer.js': "exports.A = class { analyze() { return { description: 'It blew up.' }; } };",
  };
  const { output } = await runProject(await createProject(files, { dependencies: ['s'] }), { args: ['--debug'] });
  assertIncludes(output, 'Description: It blew up.', '+ the resource classpath:fromS.txt exists');
});

test.run();
