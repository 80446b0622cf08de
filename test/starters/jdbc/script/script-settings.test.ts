import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../support/databases.js';
import { captureLogs } from '../../../support/logs.js';
import { DATA, inEmptyDatabase, runApplication, SCHEMA, V1, V2 } from './application.js';
import { withDriver } from './plain-driver.js';

captureLogs();
const CHANGE_SETTINGS = {
  mysql: `set autocommit = 0, foreign_key_checks = 0, unique_checks = 0, sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES';
    set time_zone = '+05:45', @left_behind = 1; set names latin1;
    insert into item values ('script'); lock tables item write;`,
  postgresql: `select pg_catalog.set_config('search_path', '', false); set time zone 'Asia/Kathmandu';
    set standard_conforming_strings = off; set datestyle = 'German'; set default_transaction_read_only = on;
    begin read write; insert into public.item values ('script');`,
  sqlite: `pragma foreign_keys = off; pragma ignore_check_constraints = on; pragma recursive_triggers = on;
    pragma case_sensitive_like = on; insert into item values ('script'); pragma query_only = on;`,
};
const READ_SETTINGS = {
  mysql: `select @@autocommit, @@foreign_key_checks, @@unique_checks, @@sql_mode, @@time_zone, @@character_set_client,
    @left_behind`,
  postgresql: `select name, setting from pg_settings where name in
    ('search_path', 'TimeZone', 'standard_conforming_strings', 'DateStyle', 'default_transaction_read_only') order by 1`,
  sqlite: `select *, 'a' like 'A' from pragma_foreign_keys, pragma_ignore_check_constraints, pragma_recursive_triggers,
    pragma_query_only`,
};

onEachDatabase("a script's settings", (test, database) => {
  const { dialect } = database;
  const script = `create table item (name varchar(20)); ${CHANGE_SETTINGS[dialect]}`;
  const settings = (jdbc) => jdbc.queryForList(READ_SETTINGS[dialect]);
  const committedNames = async (url) =>
    (await withDriver(dialect, url, ({ rows }) => rows('select name from item order by name'))).flat();

  for (const file of [SCHEMA, DATA, V1]) {
    test(`in ${file} do not reach the application`, () =>
      inEmptyDatabase(database, async (url) => {
        const usual = await runApplication(url, {}, settings);
        await runApplication(url, { [file]: script }, async (jdbc) => {
          assert.deepEqual(await settings(jdbc), usual);
          await jdbc.update('insert into item values (?)', ['application']);
          assert.deepEqual(await committedNames(url), ['application', 'script']);
        });
      }));
  }

  if (dialect === 'postgresql') {
    test("pg_dump's empty search path in schema.sql does not reach data.sql", () =>
      inEmptyDatabase(database, async (url) => {
        const dump = "select pg_catalog.set_config('search_path', '', false); create table public.item (name text);";
        await runApplication(url, { [SCHEMA]: dump, [DATA]: "insert into item values ('next');" });
        assert.deepEqual(await committedNames(url), ['next']);
      }));
  }

  for (const file of [V2, DATA]) {
    test(`in a migration do not reach ${file}`, () =>
      inEmptyDatabase(database, async (url) => {
        await runApplication(url, { [V1]: script, [file]: "insert into item values ('next');" });
        assert.deepEqual(await committedNames(url), ['next', 'script']);
      }));
  }
});
