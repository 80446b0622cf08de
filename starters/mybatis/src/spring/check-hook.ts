import type { DataSource } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../engine/index.js';

/** What `vernal check` puts in a process before its entry module runs. Not for applications. */
interface CheckHook {
  /** By bean name. A factory with a broken mapper never becomes a bean, and its other mappers are checked too. */
  readonly factories: Map<string, { readonly configuration: MybatisConfiguration; readonly dataSource: DataSource }>;
}

export function checkHook(): CheckHook | undefined {
  return Reflect.get(globalThis, Symbol.for('vernal.check')) as CheckHook | undefined;
}
