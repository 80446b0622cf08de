import { unescape } from 'node:querystring';
import type * as Jdbc from '@vernal/starter-jdbc';

/** A database to ask: its settings, or else an in-memory one that the application has set up. */
export interface Database {
  readonly options: Jdbc.DataSourceOptions;
  readonly inMemory?: Jdbc.DataSource;
}

const CONNECT_MILLIS = 5000;

export async function openDatabase(jdbc: typeof Jdbc, { options, inMemory }: Database): Promise<Jdbc.DataSource> {
  if (inMemory) return inMemory;
  const settings = { ...options, maximumPoolSize: 1, connectionTimeout: CONNECT_MILLIS };
  if (sqliteFileOf(options.url) === undefined) return jdbc.createDataSource(settings);
  // The file must be there, and none of the URL's pragmas may touch it.
  const url = `${options.url.replace(/\?.*/s, '')}?mode=${/[?&]mode=ro\b/.test(options.url) ? 'ro' : 'rw'}`;
  return jdbc.createDataSource({ url, root: options.root });
}

/** The file of a SQLite URL, or `:memory:`. */
export function sqliteFileOf(url: string): string | undefined {
  const file = /^\s*(?:jdbc:)?sqlite:(?:file:)?(?:\/\/)?([^?]*)/i.exec(url)?.[1];
  return file === undefined ? undefined : unescape(file.trim());
}
