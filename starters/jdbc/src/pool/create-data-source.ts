import { currentRehearsal } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { connectionDefaults } from '../session/connection-defaults.js';
import type { Driver, DriverSettings } from '../session/session.js';
import { type DatabaseUrl, parseDatabaseUrl } from '../url/parse-database-url.js';
import { type DataSourceOptions, LONGEST_TIMER, poolSettings } from './data-source-options.js';
import { PooledDataSource } from './pooled-data-source.js';
import type { RehearsedDatabase } from './rehearsed-database.js';
import { UnconnectedDataSource } from './unconnected-data-source.js';
import { withSqliteDefaults } from './with-sqlite-defaults.js';

const DRIVERS = {
  mysql: async (settings) => (await import('../mysql/mysql-driver.js')).mysqlDriver(settings),
  postgresql: async (settings) => (await import('../postgresql/postgres-driver.js')).postgresDriver(settings),
  sqlite: async (settings) => (await import('../sqlite/sqlite-driver.js')).sqliteDriver(withSqliteDefaults(settings)),
} satisfies Record<string, (settings: DriverSettings) => Promise<Driver>>;

/** Druid's timeouts, in milliseconds. Those in the URL win. */
export interface NetworkTimeouts {
  readonly connectTimeout?: number;
  readonly socketTimeout?: number;
}

/**
 * Opens a pool, and one connection to prove that the database is there. If that fails, nothing is left open.
 *
 * @example
 * const dataSource = await createDataSource({ url: 'jdbc:mysql://localhost/shop', username: 'shop', password });
 */
export async function createDataSource(options: DataSourceOptions): Promise<DataSource> {
  const open = await prepareDataSource(options);
  return open();
}

/** Reads and checks the settings, once. What it gives opens the pool, and can be called again if that fails. */
export async function prepareDataSource(
  options: DataSourceOptions & NetworkTimeouts,
  primary?: DatabaseUrl,
): Promise<() => Promise<DataSource>> {
  const url = parseDatabaseUrl(options.url, options.dataSourceProperties, primary);
  const settings = poolSettings(options, url.dialect.name === 'sqlite');
  const driver = await DRIVERS[url.dialect.name]({
    url,
    username: url.username ?? options.username,
    password: url.password ?? options.password,
    connectTimeout: Math.min(options.connectTimeout || settings.connectionTimeout, LONGEST_TIMER),
    socketTimeout: Math.max(options.socketTimeout ?? 0, 0),
    defaults: connectionDefaults(options),
    hasInitSql: settings.connectionInitSql !== '',
    root: options.root,
  });
  return async () => {
    const rehearsal = currentRehearsal();
    const note: RehearsedDatabase = { kind: 'jdbc.database', dialect: url.dialect, options };
    if (rehearsal && !(driver.embedded && url.database === ':memory:')) {
      rehearsal.note(note);
      return new UnconnectedDataSource(url.dialect);
    }
    const dataSource = new PooledDataSource(url, driver, settings);
    rehearsal?.note({ ...note, inMemory: dataSource });
    try {
      (await dataSource.getConnection()).release();
      return dataSource;
    } catch (error) {
      await dataSource.close();
      throw error;
    }
  };
}
