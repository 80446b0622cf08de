import assert from 'node:assert/strict';
import { test } from 'uvu';
import { add, CREATE, inLocation, withEmptyDatabase } from '../starters/jdbc/migration/fixture.js';
import { onEachDatabase } from '../support/databases.js';
import { assertIncludes } from '../support/failures.js';
import { tempFolder } from '../support/folders.js';
import { createProject } from '../support/projects.js';
import { runVernal } from './run-vernal.js';

const MAIN = `
  import { SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication()
  class App {}
  await SpringApplication.run(App);
  console.log('the application ran');`;

const application = (url, scripts) =>
  createProject(
    { 'src/main.ts': MAIN, 'resources/application.properties': `spring.datasource.url=${url}`, ...inLocation(scripts) },
    { dependencies: ['@vernal/starter-jdbc'] },
  );

test('a folder without an application is a mistake of usage', async () => {
  const { code, stderr } = await runVernal(['migrations'], { cwd: tempFolder({}) });
  assert.equal(code, 2);
  assertIncludes(stderr, '--main');
});

test.run();

onEachDatabase('vernal migrations', (suite, database) => {
  const test = withEmptyDatabase(suite, database);

  test('makes no table', async (db) => {
    const { code, stdout } = await runVernal(['migrations'], { cwd: await application(db.url, CREATE) });
    assert.equal(code, 0);
    assertIncludes(stdout, /^pending +V1__item.sql/, '0 applied, 1 pending, 0 changed, 0 failed.');
    assert.deepEqual([await db.has('knex_migrations'), await db.has('item')], [false, false]);
  });

  test('--repair refuses when an applied script has given its version to another', async (db) => {
    await db.start({ ...CREATE, 'V2__mine.sql': add('mine') });
    const cwd = await application(db.url, { ...CREATE, 'V2__theirs.sql': add('theirs'), 'V3__mine.sql': add('mine') });
    const { code, stderr } = await runVernal(['migrations', '--repair'], { cwd });
    assert.equal(code, 1);
    assertIncludes(stderr, 'V3__mine.sql was applied as V2__mine.sql', 'Give it its old version back');
    await db.start({ ...CREATE, 'V2__mine.sql': add('mine'), 'V3__theirs.sql': add('theirs') });
    assert.deepEqual(await db.names(), ['mine', 'theirs']);
  });

  test('lists each state, and --repair runs nothing', async (db) => {
    const outsideTransaction = { 'V3__b.sql.conf': 'executeInTransaction=false' };
    const first = { ...CREATE, 'V2__a.sql': add('a'), 'V3__b.sql': `${add('half')} nonsense;`, ...outsideTransaction };
    await assert.rejects(db.start(first), { code: 'VERNAL_MIGRATION_FAILED' });
    const scripts = { ...CREATE, 'V2__a.sql': add('edited'), 'V3__b.sql': add('b'), 'V4__c.sql': add('c') };
    const cwd = await application(db.url, scripts);

    const listed = await runVernal(['migrations', '--json'], { cwd });
    const states = JSON.parse(listed.stdout).migrations.map(({ state }) => state);
    assert.deepEqual([listed.code, states], [1, ['applied', 'changed', 'failed', 'pending']]);

    const repaired = await runVernal(['migrations', '--repair'], { cwd });
    assert.equal(repaired.code, 0);
    assertIncludes(repaired.stdout, 'Accepted V2__a.sql', 'Cleared the failure of V3__b.sql', '2 applied, 2 pending');
    assert.deepEqual(await db.names(), ['a', 'half']);

    assert.doesNotMatch(await db.start(scripts), /WARN/);
    assert.deepEqual(await db.names(), ['a', 'b', 'c', 'half']);
  });
});
