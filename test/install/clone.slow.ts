// This clones the last commit, not the working tree.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';
import { run } from './commands.js';

test('the command sets a fresh clone up, building once, and takes a name from where it was called', async () => {
  const home = tempFolder();
  await run(home, `git clone --quiet ${CHECKOUT} vernal`);
  const { stdout, output } = await run(path.join(home, 'vernal/docs'), 'npm run -s vernal -- new ../../shop --json', {
    NODE_OPTIONS: `--import=data:text/javascript,if(/bundle-core/.test(process.argv[1]))console.error('BUILT')`,
  });
  assert.equal(JSON.parse(stdout).folder, path.join(home, 'shop'));
  assert.ok(fs.existsSync(path.join(home, 'shop/src/notes/note-mapper.ts')));
  assert.equal(output.match(/BUILT/g).length, 1);
  assert.equal((await run(path.join(home, 'vernal'), 'git status --short')).stdout, '');
});

test.run();
