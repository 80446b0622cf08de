import { getLogger, messageOf } from '@vernal/core/support';
import { withConnection } from '../connection/statements.js';
import { withoutForeignKeys } from '../knex/without-foreign-keys.js';
import { commitWhatIsOpen } from '../script/run-statements.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import type { Catalog } from './catalog.js';
import { failureAdvice } from './failure-advice.js';
import type { History } from './history.js';
import type { HistoryPlaces } from './history-places.js';
import type { HistoryStore } from './history-store.js';
import { type LoadedMigration, loadModule, loadScript } from './load-migration.js';
import type { Migration } from './migration.js';
import { MigrationError } from './migration-error.js';
import { REPAIR } from './migration-rules.js';
import { enterMigration } from './migration-session.js';
import type { MigrationSettings } from './migration-settings.js';

/** One connection, which has the lock, with what was read on it. */
export interface Round {
  readonly catalog: Catalog;
  readonly places: HistoryPlaces;
  readonly history: History;
  readonly settings: MigrationSettings;
}

const log = getLogger('vernal.jdbc.migration');

/**
 * Runs a migration so that the history tells the truth wherever the process is killed. Its row is written first, in its
 * transaction. Where that transaction is not all or nothing, the row says "failed" until the migration has ended.
 */
export async function applyMigration(migration: Migration, round: Round): Promise<void> {
  const { catalog, history, settings } = round;
  const { dialect } = catalog.jdbc.dataSource;
  const absent = [history.flyway, history.knex].filter(({ exists }) => !exists);
  let loaded: LoadedMigration | undefined;
  try {
    loaded = migration.isSql
      ? loadScript(migration, dialect, settings.flyway, settings.followsFlyway || history.usesFlyway)
      : await loadModule(migration);
    await run(migration, loaded, await history.prepareFor(migration), round);
  } catch (cause) {
    if (!loaded && cause instanceof MigrationError) throw cause;
    const isClean = !loaded || (await cleanUp(migration, loaded, cause, round, absent));
    const howToGoOn = isClean
      ? 'Correct it and start again. It has left nothing behind.'
      : `What it did before that may have stayed, and it is recorded as failed. Undo that part by hand, or make the script safe to repeat. Correct it, run ${REPAIR}, and start again.`;
    const action = `${failureAdvice(migration, cause, round.places) ?? ''} ${howToGoOn}`.trim();
    throw new MigrationError('VERNAL_MIGRATION_FAILED', `The migration ${migration.name} failed: ${messageOf(cause)}`, {
      action,
      cause,
    });
  }
  log.info(`Applied ${migration.name}`);
}

async function run(
  migration: Migration,
  loaded: LoadedMigration,
  stores: readonly HistoryStore[],
  round: Round,
): Promise<void> {
  const { catalog, places, history } = round;
  const held = catalog.jdbc.dataSource;
  const isMysql = catalog.dialect === 'mysql';
  const startedAt = performance.now();
  const start = async (isAtomic: boolean): Promise<void> => {
    for (const store of stores) await store.start(migration, isAtomic);
  };
  const finish = async (): Promise<void> => {
    for (const store of stores) await store.finish(migration, performance.now() - startedAt);
  };
  // On MySQL the row is committed by the first change of the schema, and so exactly when a rollback stops being enough.
  const marksInTransaction = loaded.transactional && !(await catalog.hasTablesWithoutTransactions(places.schemas));
  const leave = await enterMigration(catalog, places);
  if (!marksInTransaction) await start(false);

  const work = async (checkForeignKeys?: () => Promise<void>): Promise<void> => {
    if (marksInTransaction) await start(!isMysql);
    await loaded.up(held);
    await leave();
    await checkForeignKeys?.().catch((error: unknown) => {
      if (loaded.foreignKeys !== 'off') throw error;
      log.warn(`${migration.name} turns foreign keys off, and leaves rows that break one: ${messageOf(error)}`);
    });
    // With the script's last changes, if its settings allow. Otherwise it is done below.
    if (isMysql && loaded.transactional) await finish().catch(() => {});
    if (!loaded.transactional) await withConnection(held, (connection) => commitWhatIsOpen(connection, held.dialect));
  };
  const manager = new DataSourceTransactionManager(held);
  const perform = (check?: () => Promise<void>): Promise<void> =>
    loaded.transactional ? manager.execute({ name: migration.name }, () => work(check)) : work(check);
  await (loaded.foreignKeys === 'on' ? perform() : withoutForeignKeys(held, perform));

  if (isMysql) await catalog.jdbc.execute('set autocommit = 1');
  // A dump may have dropped or replaced the history's own tables.
  await (await history.read()).prepareFor(migration);
  await finish();
}

/** Gives whether the history is without a mark of the migration, so that the next start will run it. */
async function cleanUp(
  migration: Migration,
  loaded: LoadedMigration,
  cause: unknown,
  { catalog, history }: Round,
  absentBefore: readonly HistoryStore[],
): Promise<boolean> {
  try {
    // What the script has left open is not to be committed with the history's row.
    await catalog.jdbc.execute('rollback').catch(() => {});
    if (catalog.dialect === 'mysql') await catalog.jdbc.execute('unlock tables');
    if (catalog.dialect === 'mysql') await catalog.jdbc.execute('set autocommit = 1');
    if (loaded.changedNothing(cause))
      for (const store of history.storesFor(migration)) if (store.exists) await store.cancel(migration);
    const { entries } = await history.read();
    // An empty history would keep a later start from giving the database a baseline.
    for (const store of absentBefore) if (store.exists && store.entries.length === 0) await store.drop();
    return !entries.some(({ id, success }) => id === migration.file.id && !success);
  } catch {
    return loaded.transactional && catalog.dialect !== 'mysql';
  }
}
