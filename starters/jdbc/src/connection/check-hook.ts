import type { DataSource } from './data-source.js';
import type { Dialect } from './dialect.js';

/** What `vernal check` puts in a process before its entry module runs. Not for applications. */
interface CheckHook {
  /** By dialect, since a wrapper around a data source shows the same dialect object. */
  readonly databases: Map<Dialect, { readonly options: object; readonly inMemory?: DataSource }>;
}

export function checkHook(): CheckHook | undefined {
  return Reflect.get(globalThis, Symbol.for('vernal.check')) as CheckHook | undefined;
}
