import type { TypeModel } from '../type-model.js';
import type { ScalarType } from '../types/property-type.js';
import { resolveType } from '../types/resolve-type.js';
import { COLUMN_RULES } from './column-values.js';
import { REQUEST_RULES } from './request-values.js';

export interface ValueReader {
  /** Completes "must be …". */
  readonly expected: string;
  /** Gives `undefined` for a value that is not of the type. It is never given `null`. */
  readonly read: (value: unknown) => unknown;
}

const RULES = { request: REQUEST_RULES, column: COLUMN_RULES };

/**
 * Converts single values to a type. A type reads its text as it does in a property, unless the source has a rule.
 *
 * @example
 * valueReader(String, 'column').read(0); // '0'
 */
export function valueReader(
  type: Extract<TypeModel, { kind: 'value' }>['type'],
  source: 'request' | 'column',
): ValueReader {
  const scalar = typeof type === 'function' ? resolveType(type, type.name) : type;
  const { expected = `a ${(type as { name?: string }).name}`, parse } = scalar as Partial<ScalarType>;
  const isText = (value: unknown) => ['string', 'number', 'bigint'].includes(typeof value);
  const read = (value: unknown) => (isText(value) ? parse?.(String(value)) : undefined);
  return { expected, read, ...RULES[source].get(type) };
}
