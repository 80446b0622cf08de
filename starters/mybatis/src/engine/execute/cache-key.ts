import { bindingKey, SqlParameterValue } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { fingerprint } from '../results/row-key.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { BoundSql } from '../script/model/sql-source.js';
import type { QueryBounds } from './row-bounds.js';
import { planOf } from './statement-plan.js';

/**
 * Text that is the same for selects that must give the same results, in any process. There is none for a select that
 * has to reach the database: one that locks or writes, or that a plugin may change in ways that it does not declare.
 */
export function cacheKey(
  configuration: MybatisConfiguration,
  statement: MappedStatement,
  parameter: unknown,
  bounds?: QueryBounds,
  bound: BoundSql = planOf(configuration, statement).bind(parameter),
): string | undefined {
  if (!planOf(configuration, statement).onlyReads(bound.sql)) return undefined;
  const { id, resultClass, keepsOtherColumns } = statement;
  let key = `${id};${typeof resultClass === 'function' ? resultClass.name : (resultClass ?? '')}${keepsOtherColumns ? '+' : ''};`;
  if (bounds) key += `${bounds.offset ?? 0}+${bounds.limit ?? ''};`;
  if (bounds?.page) key += fingerprint(bounds.page);
  key += fingerprint(bound.sql);
  try {
    for (const value of bound.values) key += bindingKey(value);
  } catch {
    return undefined; // running the statement reports the value, or a plugin converts it
  }
  for (const plugin of configuration.interceptors) {
    if (!(plugin.statement ?? plugin.parameters ?? plugin.results)) continue;
    const part = plugin.cacheKey?.(statement, parameter);
    if (part === undefined || bound.values.some(mayHideState)) return undefined;
    key += fingerprint(part);
  }
  return key;
}

const TRANSPARENT: readonly unknown[] = [Object, Array, Date, Buffer].map(({ prototype }) => prototype);

/** A plugin can make different values of two instances whose JSON is the same. */
function mayHideState(given: unknown): boolean {
  const value = given instanceof SqlParameterValue ? given.value : given;
  return typeof value === 'object' && value !== null && !TRANSPARENT.includes(Object.getPrototypeOf(value));
}
