import type { DataSource } from './data-source.js';
import type { Dialect } from './dialect.js';

/** What `vernal migrations` is given of an application. It opens the database itself. */
export interface RehearsedMigrations {
  readonly enabled: boolean;
  /** The options of its data source, unless that is not Vernal's own. */
  readonly database: object | undefined;
  list(dataSource: DataSource): Promise<readonly object[]>;
  repair(dataSource: DataSource): Promise<readonly object[]>;
}

/** What the `vernal` command puts in a process before its entry module runs. Not for applications. */
export interface CheckHook {
  /** By dialect, since a wrapper around a data source shows the same dialect object. */
  readonly databases: Map<Dialect, { readonly options: object; readonly inMemory?: DataSource }>;
  onMigrations?(migrations: RehearsedMigrations): void;
}

export function checkHook(): CheckHook | undefined {
  return Reflect.get(globalThis, Symbol.for('vernal.check')) as CheckHook | undefined;
}
