import type { DataSource } from '../connection/data-source.js';
import { createDataSource } from '../pool/create-data-source.js';
import { parseDatabaseUrl } from '../url/parse-database-url.js';
import type { MergedSettings } from './merge-sections.js';

/** Opens one pool, with the settings that only DBCP and Druid have. */
export async function openPool(url: string, settings: MergedSettings): Promise<DataSource> {
  const { initialSize = 1, connectTimeout, connectionTestQuery, dataSourceProperties } = settings;
  const { name } = parseDatabaseUrl(url).dialect;
  const timeout =
    connectTimeout && name !== 'sqlite' && !/[?&]connect_?timeout=/i.test(url)
      ? { connectTimeout: String(Math.ceil(name === 'mysql' ? connectTimeout : connectTimeout / 1000)) }
      : undefined;
  const pool = await createDataSource({
    ...settings,
    url,
    dataSourceProperties: { ...timeout, ...dataSourceProperties },
    // Only MySQL has the table, and it needs none.
    connectionTestQuery: connectionTestQuery?.replace(/\s+from\s+dual\s*$/i, ''),
  });
  if (initialSize > 1) {
    const length = Math.min(initialSize, pool.poolStats().max);
    // The database is known to be there, so a connection that it refuses now can wait until it is needed.
    for (const opened of await Promise.allSettled(Array.from({ length }, () => pool.getConnection())))
      if (opened.status === 'fulfilled') opened.value.release();
  }
  return pool;
}
