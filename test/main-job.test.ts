import assert from 'node:assert/strict';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import { assertIncludes } from './support/failures.js';
import { APPLICATION, OUTPUT, STARTER } from './support/main-job.js';
import { CHECKOUT, createProject, linkPackages, runProject, startNode } from './support/projects.js';

test('an application and a starter outside the checkout compile under strict, and run from another folder', async () => {
  const starter = Object.entries(STARTER).map(([name, text]) => [`node_modules/greeter-starter/${name}`, text]);
  const dependencies = ['@vernal/starter-mybatis', '@vernal/starter-jdbc', 'greeter-starter'];
  const project = await createProject({ ...APPLICATION, ...Object.fromEntries(starter) }, { dependencies });
  linkPackages(project, ['@types/node']);
  for (const folder of [project, path.join(project, 'node_modules/greeter-starter')]) {
    const compiled = await startNode([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc'), '-p', folder]).exited;
    assert.deepEqual([compiled.output, compiled.code], ['', 0]);
  }
  const { code, output } = await runProject(project, { cwd: os.tmpdir() });
  assertIncludes(output, OUTPUT);
  assert.equal(code, 0);
});

test.run();
