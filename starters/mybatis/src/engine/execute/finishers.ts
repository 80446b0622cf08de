import { IncorrectResultSizeDataAccessError } from '@vernal/starter-jdbc';
import { MybatisError } from '../model/mybatis-error.js';
import { didYouMean } from '@vernal/core/support';

/** A statement that should give one result at most gave several. */
export class TooManyResultsError extends IncorrectResultSizeDataAccessError {}

export const asList = (results: unknown[]): unknown[] => results;

export function asOne(results: unknown[]): unknown {
  if (results.length <= 1) return results[0] ?? null;
  throw new TooManyResultsError(
    'VERNAL_TOO_MANY_RESULTS',
    `Expected one result or none, but found ${results.length}.`,
    {
      action: 'Narrow the query, or ask for a list.',
    },
  );
}

/** Of two results with one key, the later stays. */
export function asMap(results: unknown[], key: string): Map<unknown, unknown> {
  const path = key.split('.');
  const read = (result: unknown) =>
    path.reduce((value, name) => (value as Record<string, unknown> | null | undefined)?.[name], result);
  const map = new Map(results.map((result) => [read(result) ?? null, result]));
  const first = results[0];
  if (map.size === 1 && map.has(null) && !((path[0] as string) in Object(first))) {
    const message = `No result has the key property '${key}'.${didYouMean(key, Object.keys(first ?? {}))}`;
    throw new MybatisError('VERNAL_NO_SUCH_KEY_PROPERTY', message, {
      action: 'Name a property that the select fills.',
    });
  }
  return map;
}
