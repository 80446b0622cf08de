import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { publint } from 'publint';
import { test } from 'uvu';
import { onEachDatabase } from '../support/databases.js';
import { assertIncludes } from '../support/failures.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';
import { installedIn, readJson, run } from './commands.js';
import { assertRuns, compile, mainJobProject, SQLITE, TOOLS } from './main-job-project.js';

const folder = tempFolder();
await run(CHECKOUT, `node scripts/pack.mjs ${folder}`);
const tarball = (name) => `${folder}/vernal-${name}-${readJson(CHECKOUT, 'package.json').version}.tgz`;

// The current LTS, for which the package has no tag, and the newer compiler. Both are apart from the applications.
const tools = tempFolder({ 'package.json': '{}' });
await run(tools, 'npm install node@26 typescript@7');
const LTS = path.join(tools, 'node_modules/node/bin/node');

test('each package has a tarball with what it needs and no more, and publint has nothing to say', async () => {
  const workspaces = readJson(CHECKOUT, 'package.json').workspaces.filter(
    (workspace) => !readJson(CHECKOUT, workspace, 'package.json').private,
  );
  assert.equal(fs.readdirSync(folder).length, workspaces.length);
  for (const workspace of workspaces) {
    const { name: packageName, exports } = readJson(CHECKOUT, workspace, 'package.json');
    const file = tarball(packageName.split('/')[1]);
    const { messages } = await publint({ pack: { tarball: new Uint8Array(fs.readFileSync(file)).buffer } });
    assert.deepEqual(messages, [], workspace);

    const names = (await run(folder, `tar -tzf ${file}`)).stdout.replace(/^package\//gm, '').split('\n');
    const { stdout: tracked } = await run(path.join(CHECKOUT, workspace), 'git ls-files META-INF assets templates bin');
    const maps = names.filter((name) => /^dist\/.*\.js$/.test(name)).map((name) => `${name}.map`);
    const types = Object.values(exports).flatMap((entry) => entry.types?.slice(2) ?? []);
    assert.ok(maps.length > 0, workspace);
    for (const name of ['LICENSE', 'README.md', ...types, ...maps, ...tracked.split('\n')])
      assert.ok(names.includes(name), `${workspace} lacks ${name}`);
    const needless = workspace === 'core' ? /^dist\/(?!bundle\/).*\.js|^src\// : /^dist\/.*\.test\.|^src\//;
    assert.deepEqual(
      names.filter((name) => needless.test(name)),
      [],
    );
  }
});

test('the main job runs from all the tarballs', async () => {
  const project = mainJobProject();
  await run(project, `npm install ${folder}/*.tgz ${SQLITE} ${TOOLS}`);
  await compile(project);
  await assertRuns(project);
});

test("the command's tarball, installed alone, writes a starter that builds, passes its tests and packs", async () => {
  const home = tempFolder({ 'package.json': '{}' });
  await run(home, `npm install ${tarball('cli')}`);
  const starter = path.join(tempFolder(), 'greeter-starter');
  await run(home, `node_modules/.bin/vernal new ${starter} --starter`);
  assert.deepEqual(fs.readdirSync(path.join(starter, 'vendor')), fs.readdirSync(folder));
  assertIncludes((await run(starter, 'npm test')).stdout, /pass 3\b/);
  const [{ files }] = JSON.parse((await run(starter, 'npm pack --json')).stdout);
  const names = files.map((file) => file.path).join('\n');
  assertIncludes(names, 'META-INF/spring.factories', 'dist/index.d.ts');
  assert.doesNotMatch(names, /test|vendor/);
});

test.run();

onEachDatabase(
  'an application from one tarball',
  (test, database) => {
    const project = mainJobProject({
      'resources/schema.sql':
        'drop table if exists users; create table users (id integer auto_increment primary key, name text not null);',
    });
    const env = () => ({ SPRING_DATASOURCE_URL: database.url, SPRING_SQL_INIT_MODE: 'always' });

    test('installs no SQLite, pg or Fastify', async () => {
      await run(project, `npm install ${tarball('starter-mybatis')} mysql2 ${TOOLS}`);
      const installed = installedIn(project);
      assert.ok(installed.includes('@vernal/core'));
      assert.deepEqual(
        installed.filter((name) => /sqlite|^pg$|fastify/.test(name)),
        [],
      );
    });

    test('compiles with TypeScript 6, and runs on Node 20', async () => {
      assertIncludes((await run(project, 'node_modules/.bin/tsc --version')).stdout, 'Version 6.');
      await compile(project);
      const isNode20 = process.version.startsWith('v20.');
      if (!isNode20) await run(tools, 'npm install node20@npm:node@20 --no-bin-links');
      await assertRuns(project, isNode20 ? 'node' : path.join(tools, 'node_modules/node20/bin/node'), env());
    });

    test('compiles with TypeScript 7, and runs on the current LTS', async () => {
      assertIncludes((await run(tools, 'node_modules/.bin/tsc --version')).stdout, 'Version 7.');
      assertIncludes((await run(tools, `${LTS} --version`)).stdout, 'v26.');
      await compile(project, path.join(tools, 'node_modules/typescript'));
      await assertRuns(project, LTS, env());
    });

    test('a new application on this database passes its tests on the current LTS', async () => {
      const shop = path.join(tempFolder(), 'shop');
      await run(CHECKOUT, `node cli/bin/vernal.js new ${shop} --database mysql`);
      await run(shop, 'npm run build');
      const { stdout } = await run(shop, `${LTS} scripts/test.js`, { SPRING_DATASOURCE_URL: database.url });
      assertIncludes(stdout, /pass 4\b/);
    });
  },
  ['mysql'],
);
