import { FROM_SCRIPT, type ScriptExecuteOptions } from '../connection/script-options.js';
import { executeStatement } from '../connection/statements.js';
import type { Catalog } from './catalog.js';
import type { HistoryPlaces } from './history-places.js';

const AS_SCRIPT: ScriptExecuteOptions = { [FROM_SCRIPT]: {} };

/** Runs SQL whose settings are to reach no later borrower of the connection. */
export async function executeAsScript({ jdbc }: Catalog, sql: string): Promise<void> {
  await executeStatement(jdbc.dataSource, sql, [], AS_SCRIPT);
}

/**
 * Readies a connection for one migration, and for none after it. What it gives undoes those settings of a script's that
 * could keep the history from being written.
 */
export async function enterMigration(
  catalog: Catalog,
  { current, defaultSchema }: HistoryPlaces,
): Promise<() => Promise<void>> {
  const { dialect, jdbc } = catalog;
  // A module's statements are not marked as a script's.
  await executeAsScript(catalog, 'select 1');
  const schema = catalog.quote(defaultSchema);
  const runAll =
    (...statements: string[]) =>
    async (): Promise<void> => {
      for (const sql of statements) await jdbc.execute(sql);
    };
  if (dialect === 'sqlite') return runAll('pragma query_only = off');
  if (dialect === 'mysql') {
    if (defaultSchema !== current) await jdbc.execute(`use ${schema}`);
    return runAll('unlock tables', 'set session transaction read write');
  }
  const { role, path } = await jdbc.queryForMap<{ role: string; path: string }>(
    "select current_user as role, current_setting('search_path') as path",
  );
  if (defaultSchema !== current)
    await jdbc.execute(`set search_path = ${schema}${path.replace(/^""$/, '') && `, ${path}`}`);
  // Deferred triggers are to run with the script's settings.
  return runAll(
    'set constraints all immediate',
    'reset all',
    'reset session authorization',
    `set role ${catalog.quote(role)}`,
  );
}
