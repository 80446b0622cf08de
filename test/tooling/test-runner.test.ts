import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT, linkPackages, startNode } from '../support/projects.js';

function runTests(bodies, ...args) {
  const files = Object.entries(bodies).map(([name, body]) => [
    `${name}.test.ts`,
    `import { test } from 'uvu'; ${body}; test.run();`,
  ]);
  const folder = tempFolder({ 'package.json': '{"type":"module"}', ...Object.fromEntries(files) });
  linkPackages(folder, ['uvu']);
  return startNode([path.join(CHECKOUT, 'test/run.mjs'), '--folder', folder, ...args]).exited;
}

const GOOD = `test('a', () => {}); test('b', () => {}); test.skip('c', () => {})`;

test('the last line counts what passed, failed and was skipped', async () => {
  const { code, output } = await runTests({ good: GOOD });
  assert.match(output, /\n2 passed, 0 failed, 1 skipped\n$/);
  assert.equal(code, 0);
});

test('a skip fails the run where the servers are required', async () => {
  assert.equal((await runTests({ good: GOOD }, '--no-skips')).code, 1);
});

test('a file that fails, crashes, stops short or never ends fails the run', async () => {
  const { code, output } = await runTests(
    {
      fails: `test('a', () => { throw new Error('no'); })`,
      crashes: `throw new Error('at load')`,
      drains: `test('a', () => new Promise(() => {}))`,
      hangs: `test('a', () => new Promise(() => setInterval(() => {}, 100)))`,
    },
    '--timeout=3',
  );
  assertIncludes(
    output,
    'FAIL fails',
    'FAIL crashes',
    'FAIL drains',
    'FAIL hangs.test.ts: did not finish',
    /0 passed, 4 failed, 0 skipped\n$/,
  );
  assert.equal(code, 1);
});

test.run();
