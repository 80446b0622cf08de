import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import {
  createDataSource,
  DataSourceAutoConfiguration,
  FlywayAutoConfiguration,
  JdbcTemplate,
  KnexAutoConfiguration,
  KnexMigrationAutoConfiguration,
  SqlInitializationAutoConfiguration,
} from '@vernal/starter-jdbc';
import { tempFolder } from '../../../support/folders.js';
import { captureLogs } from '../../../support/logs.js';
import { emptyDatabase } from '../script/application.js';

export const CREATE = { 'V1__item.sql': 'create table item (name varchar(20));' };
export const add = (name) => `insert into item values ('${name}');`;

const runner = new ApplicationContextRunner({
  autoConfigurations: [
    DataSourceAutoConfiguration,
    SqlInitializationAutoConfiguration,
    KnexAutoConfiguration,
    KnexMigrationAutoConfiguration,
    FlywayAutoConfiguration,
  ],
  applicationFiles: true,
});

export const inLocation = (scripts) =>
  Object.fromEntries(Object.entries(scripts).map(([name, text]) => [`resources/db/migration/${name}`, text]));

/** Starts an application with these scripts in db/migration, and gives what it logged. */
export async function migrate(url, scripts, spring = {}) {
  const logs = captureLogs();
  const root = tempFolder({ 'package.json': '{}', ...inLocation(scripts) });
  await runner.with({ root, properties: { spring: { datasource: { url }, ...spring } } }).run(() => {});
  return logs.join('\n');
}

/** An empty database that outlives a start, with a template of the test's own. */
async function openEmptyDatabase(database) {
  const { url, drop } = await emptyDatabase(database);
  const dataSource = await createDataSource({ url });
  const jdbc = new JdbcTemplate(dataSource);
  const has = (table) => jdbc.query(`select * from ${table}`).then(Boolean, () => false);
  return {
    url,
    jdbc,
    has,
    start: (scripts, spring) => migrate(url, scripts, spring),
    names: () => jdbc.queryForList('select name from item order by name'),
    close: () => dataSource.close().then(drop),
  };
}

/** Like `test`, where each body is given an empty database. */
export const withEmptyDatabase = (test, database) => (title, body) =>
  test(title, async () => {
    const db = await openEmptyDatabase(database);
    try {
      await body(db);
    } finally {
      await db.close();
    }
  });
