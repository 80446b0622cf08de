import { type ApplicationContext, getLogger, type Resource, VernalError } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { HeldDataSource } from '../connection/held-data-source.js';
import { runScript } from '../script/run-script.js';
import { DatabaseInitializer } from './database-initializer.js';
import type { SqlInitializationProperties } from './sql-initialization-properties.js';

const log = getLogger('vernal.jdbc.init');

/** Runs schema.sql and data.sql on the primary data source, before any bean is given it. */
export class SqlDataSourceScriptDatabaseInitializer extends DatabaseInitializer {
  readonly #properties: SqlInitializationProperties;

  constructor(context: ApplicationContext, properties: SqlInitializationProperties) {
    super(context);
    this.#properties = properties;
  }

  getOrder(): number {
    return 0;
  }

  protected async initialize(dataSource: DataSource): Promise<void> {
    const { mode, schemaLocations, dataLocations } = this.#properties;
    if (mode === 'never') return;
    const platform = this.#properties.platform || dataSource.dialect.name;
    const scripts = [
      ...this.#find('schema', schemaLocations, platform),
      ...this.#find('data', dataLocations, platform),
    ];
    if (scripts.length === 0) return;
    if (mode === 'embedded' && !(await isInMemory(dataSource))) {
      const names = scripts.map(({ name }) => name).join(', ');
      return log.info(`Not running ${names}: the database is not in memory, and spring.sql.init.mode is not 'always'.`);
    }
    // As in Spring, data.sql finds the session as schema.sql left it.
    await HeldDataSource.hold(dataSource, async (held) => {
      const restoreSearchPath = await keepSearchPath(held);
      for (const script of scripts) {
        log.debug(`Running ${script.name}`);
        await runScript(held, script, this.#properties);
        await restoreSearchPath();
      }
    });
  }

  #warnOfWrongCase(expected: readonly string[]): void {
    const loader = this.context.resourceLoader;
    for (const { name } of loader.getResources('classpath*:*.*')) {
      const proper = expected.find((each) => each.toLowerCase() === name.toLowerCase());
      if (!proper || loader.getResources(`classpath*:${proper}`).length > 0) continue;
      log.warnAt({ file: name }, `this file is not run. Rename it to ${proper}.`);
    }
  }

  #find(kind: 'schema' | 'data', locations: readonly string[], platform: string): Resource[] {
    const defaults = [`optional:classpath*:${kind}-${platform}.sql`, `optional:classpath*:${kind}.sql`];
    if (locations.length === 0) this.#warnOfWrongCase([`${kind}-${platform}.sql`, `${kind}.sql`]);
    return (locations.length > 0 ? locations : defaults).flatMap((location) => {
      const found = this.context.resourceLoader.getResources(location.replace(/^optional:/, ''));
      if (found.length > 0 || location.startsWith('optional:'))
        return found.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
      throw new VernalError(
        'VERNAL_NO_SUCH_RESOURCE',
        `spring.sql.init.${kind}-locations has ${location}, where there is no file.`,
        {
          action: "Correct the location, or start it with 'optional:'.",
        },
      );
    });
  }
}

/** Gives a function that undoes an empty search path. A pg_dump leaves one, with which the next script finds no table. */
async function keepSearchPath(held: DataSource): Promise<() => Promise<unknown>> {
  if (held.dialect.name !== 'postgresql') return async () => {};
  const { rows } = await held.executeAutoCommit('show search_path');
  const restore = "select set_config('search_path', ?, false) where current_setting('search_path') = ''";
  return () => held.executeAutoCommit(restore, [rows[0]![0]]);
}

async function isInMemory(dataSource: DataSource): Promise<boolean> {
  if (dataSource.dialect.name !== 'sqlite') return false;
  const { rows } = await dataSource.executeAutoCommit("select file from pragma_database_list where name = 'main'");
  return rows[0]?.[0] === '';
}
