import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';

function vernalNew(cwd, ...args) {
  const command = [path.join(CHECKOUT, 'cli/bin/vernal.js'), 'new', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  return { status, stdout, output: stdout + stderr };
}

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const { peerDependencies: drivers } = JSON.parse(read(CHECKOUT, 'starters/jdbc/package.json'));

test('by default it writes a mapper and a route on SQLite, beside the files that are there', () => {
  const home = tempFolder({ 'my-shop/plans.txt': 'mine' });
  const { status, stdout, output } = vernalNew(home, 'my-shop', '--json');
  assert.equal(status, 0, output);
  const { files, folder, ...project } = JSON.parse(stdout);
  assert.deepEqual(project, {
    kind: 'application',
    name: 'my-shop',
    starters: ['jdbc', 'mybatis', 'web'],
    database: 'sqlite',
  });
  assert.equal(folder, path.join(home, 'my-shop'));
  const written = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  assert.deepEqual(written.sort(), [...files, 'plans.txt'].sort());
  assertIncludes(files.join(), '.gitignore', 'README.md', 'src/application.ts', 'note-mapper.ts', 'note-controller.ts');
  assertIncludes(read(folder, 'resources/application.yml'), "'my-shop'", 'jdbc:sqlite:my_shop.db');

  const { dependencies, devDependencies, allowScripts } = JSON.parse(read(folder, 'package.json'));
  const own = Object.entries({ ...dependencies, ...devDependencies }).filter(([name]) => name.includes('vernal'));
  assert.equal(own.length, 6);
  for (const [name, spec] of own) assert.ok(files.includes(/^file:(.*)/.exec(spec)[1]), name);
  assert.equal(dependencies['better-sqlite3'], drivers['better-sqlite3']);
  assert.deepEqual(allowScripts, { 'better-sqlite3': true });
});

test('it writes only what the chosen starters and database need', () => {
  const home = tempFolder();
  const { output } = vernalNew(home, 'apps/ledger', '--starters', 'mybatis', '--database', 'postgres');
  assertIncludes(output, 'cd apps/ledger', 'needs the database ledger');
  const folder = path.join(home, 'apps/ledger');
  const { dependencies } = JSON.parse(read(folder, 'package.json'));
  assert.deepEqual(Object.keys(dependencies).slice(2), ['@vernal/starter-jdbc', '@vernal/starter-mybatis', 'pg']);
  assert.equal(dependencies.pg, drivers.pg);
  assert.doesNotMatch(fs.readdirSync(path.join(folder, 'src'), { recursive: true }).join(), /controller/);
  assertIncludes(read(folder, 'resources/application.yml'), 'jdbc:postgresql://');
});

test('it writes nothing if a file is in the way', () => {
  for (const name of ['shop/README.md', 'shop/src', 'shop']) {
    const home = tempFolder({ [name]: 'mine' });
    const before = fs.readdirSync(home, { recursive: true });
    const { status, stdout } = vernalNew(home, 'shop', '--json');
    const { error } = JSON.parse(stdout);
    assert.deepEqual([status, error.code], [1, 'VERNAL_PROJECT_EXISTS']);
    assertIncludes(error.message, path.join(home, name));
    assert.deepEqual([fs.readdirSync(home, { recursive: true }), read(home, name)], [before, 'mine']);
  }
});

for (const [args, expected] of [
  [[], 'has no name'],
  [['shop', 'web'], 'more than one name'],
  [['My Shop'], 'lower-case letters'],
  [['vernal'], 'is taken'],
  [['shop', '--starters', 'web,mybatsi'], /Did you mean .?mybatis/],
  [['shop', '--database', 'oracle'], 'sqlite, mysql, postgres'],
  [['shop', '--starters', 'web', '--database', 'mysql'], 'Add mybatis or jdbc'],
  [['shop', '--starter', '--starters', 'web'], 'is for an application'],
]) {
  test(`"new ${args.join(' ')}" is explained`, () => {
    const home = tempFolder();
    const { status, output } = vernalNew(home, ...args);
    assertIncludes(output, expected);
    assert.deepEqual([status, fs.readdirSync(home)], [2, []]);
  });
}

test.run();
