import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import {
  DataSource,
  DataSourceAutoConfiguration,
  JdbcTemplate,
  KnexAutoConfiguration,
  KnexMigrationAutoConfiguration,
  SqlInitializationAutoConfiguration,
} from '@vernal/starter-jdbc';
import { scratchDatabase } from '../../../support/databases.js';
import { tempFolder } from '../../../support/folders.js';

export const SCHEMA = 'resources/schema.sql';
export const DATA = 'resources/data.sql';
export const V1 = 'resources/db/migration/V1__dump.sql';
export const V2 = 'resources/db/migration/V2__next.sql';

const runner = new ApplicationContextRunner({
  autoConfigurations: [
    DataSourceAutoConfiguration,
    SqlInitializationAutoConfiguration,
    KnexAutoConfiguration,
    KnexMigrationAutoConfiguration,
  ],
  applicationFiles: true,
});

/** Starts an application with these files. Its pool has one connection, so a script's would be lent next. */
export function runApplication(url, files, use = (jdbc) => {}) {
  const spring = { datasource: { url, hikari: { 'maximum-pool-size': 1 } }, sql: { init: { mode: 'always' } } };
  return runner
    .with({ root: tempFolder({ 'package.json': '{}', ...files }), properties: { spring } })
    .run((context) => use(new JdbcTemplate(context.getBean(DataSource))));
}

/** On SQLite it is a file, which other connections and tools can open. */
export async function emptyDatabase(database) {
  if (database.dialect !== 'sqlite') return scratchDatabase(database);
  return { url: `jdbc:sqlite:${tempFolder()}/test.db`, drop() {} };
}

export async function inEmptyDatabase(database, work) {
  const { url, drop } = await emptyDatabase(database);
  try {
    return await work(url);
  } finally {
    await drop();
  }
}

export const sqliteFile = (url) => url.slice('jdbc:sqlite:'.length);
