import path from 'node:path';
import { getLogger, messageOf, type Resource } from '@vernal/core/support';
import type { DataSource } from '../connection/data-source.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import { migrationId } from './find-migrations.js';
import { HeldDataSource } from './held-data-source.js';
import { loadMigration } from './load-migration.js';
import { MigrationError } from './migration-error.js';
import { MigrationHistory } from './migration-history.js';
import { type LockOptions, withMigrationLock } from './migration-lock.js';
import { withoutForeignKeys } from './without-foreign-keys.js';

/** Applies the migrations that are new. Knex's own migrator has a lock that outlives a crash, so it is not used. */
export async function migrate(
  dataSource: DataSource,
  files: readonly Resource[],
  options: LockOptions & { readonly tableName: string },
): Promise<void> {
  const held = new HeldDataSource(dataSource.dialect, await dataSource.getConnection());
  try {
    await withMigrationLock(held, options, async () => {
      const history = new MigrationHistory(held, options.tableName);
      const isApplied = await history.load();
      for (const file of files) {
        if (isApplied(migrationId(file.path))) continue;
        await apply(held, file, history).catch((cause: unknown) => {
          throw failure(held, file, cause);
        });
        getLogger('vernal.jdbc.migration').info(`Applied ${file.name}`);
      }
    });
  } finally {
    await held.close();
  }
}

async function apply(held: DataSource, file: Resource, history: MigrationHistory): Promise<void> {
  const migration = await loadMigration(file);
  const work = async (check?: () => Promise<void>): Promise<void> => {
    await migration.up(held);
    await check?.();
    await history.record(path.basename(file.path));
  };
  if (!migration.transactional) return work();
  const manager = new DataSourceTransactionManager(held);
  return withoutForeignKeys(held, (check) => manager.execute({ name: file.name }, () => work(check)));
}

function failure({ dialect }: DataSource, file: Resource, cause: unknown): MigrationError {
  const kept = dialect.name === 'mysql' ? ' MySQL keeps the schema changes that it had made, so undo those first.' : '';
  return new MigrationError('VERNAL_MIGRATION_FAILED', `The migration ${file.name} failed: ${messageOf(cause)}`, {
    action: `Correct it and start again.${kept}`,
    cause,
  });
}
