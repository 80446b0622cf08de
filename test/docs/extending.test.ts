import assert from 'node:assert/strict';
import { test } from 'uvu';
import { examplesOf } from '../support/doc-examples.js';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject } from '../support/projects.js';

test('the field decorator and the method decorator of the manual work as written', async () => {
  const example = (word) => examplesOf('docs/extending.md').find(({ code }) => code.includes(word)).code;
  const project = await createProject({
    'src/random.ts': example('RandomInt'),
    'src/timed.ts': example('Timed'),
    'src/main.ts': `
      import { SpringApplication } from '@vernal/core';
      import { SpringBootApplication } from '@vernal/autoconfigure';
      @SpringBootApplication() class App {}
      const context = await SpringApplication.run(App);
      console.log('face', context.getBean('die').face, await context.getBean('search').find('emma'));`,
  });
  const { code, output } = await runProject(project);
  assertIncludes(output, /Search\.find took \d+ ms/, /face [1-6] \[ 'emma' \]/);
  assert.equal(code, 0);
});

test.run();
