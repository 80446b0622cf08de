import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { examplesOf } from '../support/doc-examples.js';
import { assertIncludes } from '../support/failures.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { CHECKOUT, runProject, startNode, startProject } from '../support/projects.js';

async function succeeds(args, cwd) {
  const { code, output } = await startNode(args, { cwd }).exited;
  assert.equal(code, 0, output);
  return output;
}

test('the tutorial works as written', async () => {
  const project = path.join(tempFolder(), 'notes');
  await succeeds([path.join(CHECKOUT, 'cli/bin/vernal.js'), 'new', project]);
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(project, 'node_modules'), 'junction');
  const files = Object.fromEntries(
    examplesOf('docs/tutorial.md').flatMap(({ file, code }) => (file ? [[file, code]] : [])),
  );
  writeFiles(project, files);
  await succeeds([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc')], project);
  assertIncludes(await succeeds(['--test', 'dist/archive/archive-service.test.js'], project), 'pass 1');

  const app = startProject(project, { args: ['--server.port=0'] });
  try {
    const [, url] = await app.waitFor(/Listening on (\S+)/);
    await fetch(`${url}/notes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"title":"Water the beans"}',
    });
    await fetch(`${url}/notes/1/archive`, { method: 'POST' });
    assert.deepEqual(await (await fetch(`${url}/archive`)).json(), [{ id: 1, title: 'Water the beans' }]);
  } finally {
    app.child.kill();
    await app.exited;
  }

  const xml = 'resources/mapper/ArchiveMapper.xml';
  writeFiles(project, { [xml]: files[xml].replace('#{limit}', '#{limt}') });
  assertIncludes((await runProject(project, { args: ['--server.port=0'] })).output, 'ArchiveMapper.xml:8', "'limit'");
});

test.run();
