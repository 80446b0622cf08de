import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { examplesOf } from '../support/doc-examples.js';
import { assertIncludes } from '../support/failures.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT, createProject, linkPackages, runProject, startNode } from '../support/projects.js';

test('the manual’s starter compiles, and the dependency alone activates it', async () => {
  const examples = examplesOf('docs/auto-configuration.md');
  const starter = tempFolder(Object.fromEntries(examples.map(({ file = 'package.json', code }) => [file, code])));
  linkPackages(starter, ['@vernal/core', '@vernal/autoconfigure']);
  const built = await startNode([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc')], { cwd: starter }).exited;
  assert.equal(built.code, 0, built.output);
  const app = await createProject({
    'package.json': '{"type":"module","dependencies":{"greeter-starter":"*"}}',
    'src/main.ts': `
      import { SpringApplication } from '@vernal/core';
      import { SpringBootApplication } from '@vernal/autoconfigure';
      @SpringBootApplication() class App {}
      console.log((await new SpringApplication(App).run()).getBean('greeter').greet('you'));`,
  });
  fs.symlinkSync(starter, path.join(app, 'node_modules/greeter-starter'), 'junction');
  const { output } = await runProject(app, { args: ['--debug'] });
  assertIncludes(output, 'Hello, you', 'Positive matches:', 'GreeterAutoConfiguration.greeter');
});

test.run();
