import type { DataSource } from '../connection/data-source.js';
import { prepareDataSource } from '../pool/create-data-source.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { MergedSettings } from './merge-sections.js';

/** Gives what opens one pool, with the settings that only DBCP and Druid have. */
export async function preparePool(
  settings: MergedSettings & { readonly url: string },
  primary?: DatabaseUrl,
): Promise<() => Promise<DataSource>> {
  // Only MySQL has the table, and it needs none.
  const connectionTestQuery = settings.connectionTestQuery?.replace(/\s+from\s+dual\s*$/i, '');
  const open = await prepareDataSource({ ...settings, connectionTestQuery }, primary);
  return async () => {
    const pool = await open();
    await fill(pool, settings.initialSize ?? 1);
    return pool;
  };
}

async function fill(pool: DataSource, initialSize: number): Promise<void> {
  if (initialSize <= 1) return;
  const length = Math.min(initialSize, pool.poolStats().max);
  // The database is known to be there, so a connection that it refuses now can wait until it is needed.
  for (const opened of await Promise.allSettled(Array.from({ length }, () => pool.getConnection())))
    if (opened.status === 'fulfilled') opened.value.release();
}
