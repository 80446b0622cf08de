import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { fingerprint } from '../map/row-key.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { BoundSql } from '../script/sql-source.js';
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
  const { id, resultClass } = statement;
  let key = `${id};${typeof resultClass === 'function' ? resultClass.name : (resultClass ?? '')};`;
  if (bounds) key += `${bounds.offset ?? 0}+${bounds.limit ?? ''};`;
  if (bounds?.page) key += fingerprint(bounds.page);
  key += fingerprint(bound.sql);
  for (const value of bound.values) key += fingerprint(value);
  for (const plugin of configuration.interceptors) {
    if (!(plugin.statement ?? plugin.parameters ?? plugin.results)) continue;
    const part = plugin.cacheKey?.(statement, parameter);
    if (part === undefined) return undefined;
    key += fingerprint(part);
  }
  return key;
}
