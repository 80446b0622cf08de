import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { CHECKOUT } from '../support/projects.js';

const read = (...parts) => JSON.parse(fs.readFileSync(path.join(CHECKOUT, ...parts), 'utf8'));
const root = read('package.json');
const published = root.workspaces
  .map((folder) => ({ ...read(folder, 'package.json'), folder }))
  .filter((manifest) => !manifest.private);

const sorted = (entries) => [...new Set(entries.map((entry) => entry.join(' ')))].sort();
const thirdParty = (field) =>
  published
    .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
    .filter(([name]) => !name.startsWith('@vernal/'));

test('the root links every package and repeats their dependencies, which npm does not install for a nested link', () => {
  const links = published.map(({ name, folder }) => [name, `file:${folder}`]);
  assert.deepEqual(sorted(Object.entries(root.dependencies)), sorted([...links, ...thirdParty('dependencies')]));
});

test('the drivers are optional peers of the root too', () => {
  assert.deepEqual(sorted(Object.entries(root.peerDependencies)), sorted(thirdParty('peerDependencies')));
  for (const name of Object.keys(root.peerDependencies)) assert.ok(root.peerDependenciesMeta[name].optional, name);
});

test("the root ships each package's files", () => {
  const wanted = published.flatMap(({ folder, files }) =>
    ['package.json', ...files.map((entry) => (entry.includes('*') ? entry : `${entry}/**`))].map(
      (entry) => `${folder}/${entry}`,
    ),
  );
  assert.deepEqual(root.files, ['META-INF', ...wanted]);
});

test('the packages have one version, and no peer of theirs is one that npm would fetch', () => {
  for (const { name, version, dependencies, peerDependencies = {}, peerDependenciesMeta } of published) {
    assert.equal(version, root.version, name);
    for (const [other, range] of Object.entries({ ...dependencies, ...peerDependencies }))
      if (other.startsWith('@vernal/')) assert.equal(range, root.version, `${name}: ${other}`);
    for (const peer of Object.keys(peerDependencies)) assert.ok(peerDependenciesMeta[peer].optional, peer);
  }
});

test('every install script is allowed or denied', () => {
  const scripted = Object.entries(read('package-lock.json').packages)
    .filter(([place, entry]) => place !== '' && entry.hasInstallScript)
    .map(([place]) => place.split('node_modules/').at(-1));
  assert.ok(scripted.includes('better-sqlite3'));
  assert.deepEqual(
    scripted.filter((name) => !(name in root.allowScripts)),
    [],
  );
});

test.run();
