import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { CHECKOUT, startNode } from '../support/projects.js';

const read = (file) => fs.readFileSync(path.join(CHECKOUT, file), 'utf8');
const { dependencies, peerDependencies } = JSON.parse(read('package.json'));
const { packages } = JSON.parse(read('package-lock.json'));

const section = read('docs/architecture.md').split('## Private APIs')[1].split('\n## ')[0];
const libraries = [...section.matchAll(/^\| `([^`]+)`/gm)].map(([, name]) => name);

test('a library whose private API is used is held to the minor version that is tested', () => {
  assert.ok(libraries.includes('knex'));
  for (const name of libraries) {
    const range = dependencies[name] ?? peerDependencies[name];
    const minor = packages[`node_modules/${name}`].version.replace(/\d+$/, '');
    assert.ok(range.startsWith(`~${minor}`), `${name} is tested at ${minor}x, but its range is ${range}`);
  }
});

test('a pool loads nothing of knex', async () => {
  const script = `import { createRequire } from 'node:module';
    import { createDataSource } from '@vernal/starter-jdbc';
    await createDataSource({ url: 'jdbc:sqlite::memory:' });
    const files = Object.keys(createRequire(process.cwd() + '/').cache);
    console.log(['tarn', 'knex'].filter((name) => files.some((file) => file.split(/[\\\\/]/).includes(name))).join());`;
  const { output } = await startNode(['--input-type=module', '-e', script], { cwd: CHECKOUT }).exited;
  assert.equal(output, 'tarn\n');
});

test.run();
