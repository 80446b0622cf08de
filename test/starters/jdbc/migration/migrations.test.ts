import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, Configuration } from '@vernal/core';
import {
  createDataSource,
  createKnex,
  DataSource,
  DataSourceAutoConfiguration,
  Knex,
  KnexAutoConfiguration,
  KnexMigrationAutoConfiguration,
  SqlInitializationAutoConfiguration,
} from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachDatabase } from '../../../support/databases.js';
import { tempFolder } from '../../../support/folders.js';
import { captureLogs } from '../../../support/logs.js';
import { CHECKOUT } from '../../../support/projects.js';

captureLogs();
const knexConfigurations = [KnexAutoConfiguration, KnexMigrationAutoConfiguration];
const runner = new ApplicationContextRunner({
  autoConfigurations: [DataSourceAutoConfiguration, SqlInitializationAutoConfiguration, ...knexConfigurations],
  applicationFiles: true,
});
const running = (files, spring, use = (context) => {}) =>
  runner.with({ root: tempFolder({ 'package.json': '{}', ...files }), properties: { spring } }).run(use);
const AT = 'resources/db/migration';
const CREATE = { [`${AT}/V1__item.sql`]: 'create table item (name varchar(20));' };
const names = (context) => context.getBean(Knex)('item').orderBy('name').pluck('name');

test('without a data source there is no bean', () =>
  new ApplicationContextRunner({ autoConfigurations: knexConfigurations }).run((context) =>
    assert.deepEqual(context.getBeanNamesForType(Knex), []),
  ));

test("a user's bean replaces the default", async () => {
  @Configuration()
  class OwnConfiguration {
    @Bean()
    own(dataSource: DataSource): Knex {
      return createKnex(dataSource);
    }
  }
  await runner
    .with({ configurations: [OwnConfiguration] })
    .run((context) => assert.deepEqual(context.getBeanNamesForType(Knex), ['own']));
});

test('migrations run by version, before data.sql', async () => {
  const files = {
    ...CREATE,
    [`${AT}/V2__esm.mjs`]: "export const up = (knex) => knex('item').insert({ name: 'a' });",
    [`${AT}/V10__cjs.cjs`]: "module.exports = { up: (knex) => knex('item').update({ name: 'b' }) };",
    'resources/data.sql': "insert into item values ('c');",
  };
  assert.deepEqual(await running(files, {}, names), ['b', 'c']);
});

test('they can be turned off, moved, and kept in another table', async () => {
  const has = (table) => (context) => context.getBean(Knex).schema.hasTable(table);
  assert.equal(await running(CREATE, { knex: { migrations: { enabled: false } } }, has('item')), false);
  assert.equal(await running(CREATE, { flyway: { enabled: false } }, has('item')), false);
  const settings = { knex: { migrations: { locations: 'dist/migrations', 'table-name': 'history' } } };
  assert.equal(await running({ 'dist/migrations/1.js': 'exports.up = () => {};' }, settings, has('history')), true);
  await assert.rejects(running({}, settings), /no migration at dist\/migrations/);
});

test('what Flyway applied is not applied again', async () => {
  const datasource = { url: `jdbc:sqlite:${tempFolder({})}/shop.db` };
  const flyway = `create table item (name text); create table flyway_schema_history (script, type, version, success);
    insert into flyway_schema_history values ('<< Flyway Baseline >>', 'BASELINE', '1', 1), ('V2__a.sql', 'SQL', '2', 1);`;
  await running({ 'resources/schema.sql': flyway }, { datasource, sql: { init: { mode: 'always' } } });
  const files = {
    ...CREATE,
    [`${AT}/V2__a.sql`]: "insert into item values ('a');",
    [`${AT}/V3__b.sql`]: "insert into item values ('b');",
  };
  assert.deepEqual(await running(files, { datasource }, names), ['b']);
});

test('files that cannot run are refused by name', async () => {
  await assert.rejects(running({ [`${AT}/view.sql`]: '' }, {}), /view.sql does not start with a version/);
  await assert.rejects(running({ [`${AT}/1.ts`]: '' }, {}), /1.ts is TypeScript/);
  await assert.rejects(
    running({ [`${AT}/1.mjs`]: 'export const upp = 1;' }, {}),
    /1.mjs failed: It exports no function/,
  );
});

test('an instance gives up after the lock timeout', async () => {
  const datasource = { url: `jdbc:sqlite:${tempFolder({})}/shop.db` };
  const second = () => running(CREATE, { datasource, knex: { migrations: { 'lock-timeout': '100ms' } } });
  globalThis.whileMigrating = () => assert.rejects(second, /held the migration lock/);
  await running({ [`${AT}/1.cjs`]: 'exports.up = () => globalThis.whileMigrating();' }, { datasource });
  delete globalThis.whileMigrating;
});

test('altering an SQLite table does not cascade', async () => {
  const files = {
    [`${AT}/1.sql`]: `create table shelf (id integer primary key, old text); insert into shelf values (1, '');
      create table item (name text, shelf integer references shelf (id) on delete cascade); insert into item values ('a', 1);`,
    [`${AT}/2.cjs`]: "exports.up = (knex) => knex.schema.alterTable('shelf', (table) => table.dropColumn('old'));",
  };
  assert.deepEqual(await running(files, {}, names), ['a']);
});

const INSTANCE = `
  import { createRequire } from 'node:module';
  import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
  import * as jdbc from '@vernal/starter-jdbc';
  const [root, url] = process.argv.slice(1);
  await new ApplicationContextRunner({
    autoConfigurations: [jdbc.DataSourceAutoConfiguration, jdbc.KnexAutoConfiguration, jdbc.KnexMigrationAutoConfiguration],
    applicationFiles: true,
    root,
    properties: { spring: { datasource: { url, hikari: { 'maximum-pool-size': 1 } } } },
  }).run(async (context) => {
    const { rows } = await context.getBean(jdbc.DataSource).executeAutoCommit('select name from item');
    const loaded = Object.keys(createRequire(root + '/').cache).some((file) => file.endsWith('make-knex.js'));
    console.log('rows=' + rows.join(), 'knex=' + loaded);
  });`;

test.run();

onEachDatabase('Migrations', (test, database) => {
  test('a data source of any class sees the statements, and is closed when a migration fails', async () => {
    const inner = await createDataSource({ url: database.url });
    const seen = [];
    class Watched extends DataSource {
      dialect = inner.dialect;
      poolStats = () => inner.poolStats();
      close = () => inner.close();
      getConnection() {
        seen.push('borrowed');
        return inner.getConnection();
      }
    }
    await createKnex(new Watched()).raw('select 1');
    assert.deepEqual(seen, ['borrowed']);
    @Configuration()
    class Watching {
      @Bean()
      watched(): DataSource {
        return new Watched();
      }
    }
    const root = tempFolder({ 'package.json': '{}', [`${AT}/V1__bad.sql`]: 'select 1;\nnonsense;' });
    await assert.rejects(
      runner.with({ root, configurations: [Watching] }).run(() => {}),
      /V1__bad.sql:2 failed/,
    );
    assert.equal(inner.poolStats().active, 0);
    await assert.rejects(inner.getConnection(), { code: 'VERNAL_DATA_SOURCE_CLOSED' });
  });

  test('after a failure and a crash, instances that start at once apply each migration once', async () => {
    const root = tempFolder({
      'package.json': '{}',
      ...CREATE,
      [`${AT}/V2__fill.mjs`]: `export async function up(knex) {
        await knex('item').insert({ name: 'once' });
        if (process.env.FAULT === 'throw') throw new Error('broken');
        if (process.env.FAULT === 'crash') process.kill(process.pid, 'SIGKILL');
        await new Promise((resolve) => setTimeout(resolve, 300));
      }`,
    });
    const url = database.dialect === 'sqlite' ? `jdbc:sqlite:${root}/shop.db` : database.url;
    const start = (FAULT = '') =>
      promisify(execFile)(process.execPath, ['--input-type=module', '-e', INSTANCE, root, url], {
        cwd: CHECKOUT,
        env: { ...process.env, FAULT },
      });
    await Promise.all([
      assert.rejects(start('throw'), ({ stderr }) => /V2__fill.mjs failed: broken/.test(stderr)),
      assert.rejects(start('crash'), { signal: 'SIGKILL' }),
    ]);
    const outputs = await Promise.all([start(), start(), start()]);
    assert.deepEqual(outputs.map(({ stdout }) => /rows=.*/.exec(stdout)[0]).sort(), [
      'rows=once knex=false',
      'rows=once knex=false',
      'rows=once knex=true',
    ]);
  });
});
