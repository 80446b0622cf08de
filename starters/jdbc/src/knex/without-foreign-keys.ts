import { currentTransaction } from '../connection/current-transaction.js';
import type { DataSource } from '../connection/data-source.js';
import { executeStatement } from '../connection/statements.js';
import { DataIntegrityViolationError } from '../errors/index.js';

/**
 * SQLite alters a table by copying and dropping it, and the drop would cascade. So foreign keys are off around the
 * transaction, which is to call `check` before it commits.
 */
export async function withoutForeignKeys<T>(
  dataSource: DataSource,
  transaction: (check: () => Promise<void>) => Promise<T>,
): Promise<T> {
  const pragma = async (text: string): Promise<unknown> =>
    (await executeStatement(dataSource, `pragma ${text}`)).rows[0]?.[0];
  if (dataSource.dialect.name !== 'sqlite' || currentTransaction(dataSource) || !(await pragma('foreign_keys'))) {
    return transaction(async () => {});
  }
  await pragma('foreign_keys = off');
  try {
    return await transaction(async () => {
      const table = await pragma('foreign_key_check');
      if (typeof table !== 'string') return;
      throw new DataIntegrityViolationError(
        'VERNAL_DATA_INTEGRITY_VIOLATION',
        `Rows of ${table} break a foreign key.`,
        {
          action: 'Delete or mend those rows in the same change: deletes do not cascade here.',
        },
      );
    });
  } finally {
    await pragma('foreign_keys = on');
  }
}
