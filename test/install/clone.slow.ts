// This clones the last commit, not the working tree.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { tempFolder, writeFiles } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';
import { run } from './commands.js';

const home = tempFolder();

test('the command sets a fresh clone up, building once, and takes a name from where it was called', async () => {
  await run(home, `git clone --quiet ${CHECKOUT} vernal`);
  const { stdout, output } = await run(path.join(home, 'vernal/docs'), 'npm run -s vernal -- new ../../shop --json', {
    NODE_OPTIONS: `--import=data:text/javascript,if(/bundle-core/.test(process.argv[1]))console.error('BUILT')`,
  });
  assert.equal(JSON.parse(stdout).folder, path.join(home, 'shop'));
  assert.ok(fs.existsSync(path.join(home, 'shop/src/notes/note-mapper.ts')));
  assert.equal(output.match(/BUILT/g).length, 1);
  assert.equal((await run(path.join(home, 'vernal'), 'git status --short')).stdout, '');
});

test('packing then installs nothing, and leaves out the output of deleted sources', async () => {
  const clone = path.join(home, 'vernal');
  writeFiles(clone, { 'starters/web/dist/deleted.js': '', 'starters/web/dist/deleted/too.d.ts': '' });
  assert.doesNotMatch((await run(clone, 'npm run pack')).output, /Installing/);
  const { stdout } = await run(clone, 'tar -tzf tarballs/vernal-starter-web-*.tgz');
  assert.match(stdout, /dist\/index\.js/);
  assert.doesNotMatch(stdout, /deleted/);
});

test.run();
