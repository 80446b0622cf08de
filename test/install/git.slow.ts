// These install the last commit, not the working tree.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';
import { assertNoRegistry, installedIn, readJson, run, start } from './commands.js';
import { assertRuns, compile, mainJobProject, SQLITE, TOOLS } from './main-job-project.js';

const project = mainJobProject();

test('a git URL installs no driver, and nothing of the demo or the benchmark', async () => {
  const head = (await run(CHECKOUT, 'git rev-parse HEAD')).stdout.trim();
  await run(project, `npm install 'git+${pathToFileURL(CHECKOUT)}#${head}' ${TOOLS}`);
  const installed = installedIn(project);
  assert.ok(installed.includes('@vernal/starter-mybatis'));
  assert.deepEqual(
    installed.filter((name) => /^(better-sqlite3|mysql2|pg|zod|@nestjs.*|typeorm|kysely|vernal-.*)$/.test(name)),
    [],
  );
  assert.ok(!fs.existsSync(path.join(project, 'node_modules/vernal/core/dist/index.js')));
});

test('the main job compiles against it', () => compile(project));

test('its starters are inert in an application that has no work for them', async () => {
  writeFiles(project, {
    'idle/main.js': `
      import { SpringBootApplication } from '@vernal/autoconfigure';
      import { SpringApplication } from '@vernal/core';
      class Idle {}
      SpringBootApplication()(Idle);
      const context = await new SpringApplication(Idle).run();
      console.log('beans:', context.containsBean('requestMappings'), context.containsBean('dataSource'));`,
  });
  const { output } = await run(project, 'node idle/main.js'); // it ends by itself
  assertIncludes(output, 'beans: true false');
  assert.doesNotMatch(output, /Listening|WARN/);
});

test('a mapper without a database is explained', async () => {
  const { exited, seen } = start(project, 'node dist/main.js');
  assert.equal(await exited, 1);
  assertIncludes(seen.output, 'spring.datasource.url is not set', 'npm install better-sqlite3@12');
});

test('the main job runs once there is a driver', async () => {
  await run(project, `npm install ${SQLITE}`);
  await assertRuns(project);
});

const shop = path.join(tempFolder(), 'shop');
const getJson = async (url) => (await fetch(url)).json();

test('its command writes an application that installs itself, starts and answers', async () => {
  await run(project, `node_modules/.bin/vernal new ${shop}`);
  const manifest = readJson(shop, 'package.json');
  manifest.dependencies['better-sqlite3'] = SQLITE.split('@')[1];
  writeFiles(shop, { 'package.json': JSON.stringify(manifest) });

  const application = start(shop, 'npm start -- --server.port=0');
  try {
    const [, url] = await application.next(/Listening on (\S+)/);
    const headers = { 'content-type': 'application/json' };
    await fetch(new URL('/notes', url), { method: 'POST', headers, body: '{"title":"Water the beans"}' });
    assert.deepEqual(await getJson(new URL('/notes?q=bean', url)), [{ id: 1, title: 'Water the beans' }]);
    assertNoRegistry(application.seen.output);
    assert.doesNotMatch(application.seen.output, /allowScripts|WARN/);
  } finally {
    await application.stop();
  }
});

test('that application passes its tests and vernal check, without installing again', async () => {
  const { output } = await run(shop, 'npm test');
  assertIncludes(output, /pass 4\b/);
  assert.doesNotMatch(output, /Installing/);
  await run(shop, 'npm run vernal -- check');
});

test('its watch mode restarts when a source or a resource changes', async () => {
  const edit = (name, from, to) =>
    writeFiles(shop, { [name]: fs.readFileSync(path.join(shop, name), 'utf8').replace(from, to) });
  const dev = start(shop, 'npm run dev -- --server.port=0');
  const getAfterStart = async (route) => getJson(new URL(route, (await dev.next(/Listening on (\S+)/))[1]));
  try {
    assert.deepEqual(await getAfterStart('/'), { message: 'Hello, world' });
    edit('src/greeting/greeting-controller.ts', 'Hello', 'Ahoy');
    assert.deepEqual(await getAfterStart('/'), { message: 'Ahoy, world' });
    edit('resources/mapper/NoteMapper.xml', 'id, title', 'id, upper(title) as title');
    assert.deepEqual(await getAfterStart('/notes'), [{ id: 1, title: 'WATER THE BEANS' }]);
  } finally {
    await dev.stop();
  }
});

test.run();
