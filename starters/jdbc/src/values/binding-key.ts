import { bindValue, type BoundValue, isTyped } from './bind-value.js';
import { microsecondsOf } from './microseconds.js';

/**
 * Text for a cache's key. Two values that give the same text are bound alike; one that cannot be bound throws.
 *
 * @example
 * const key = sql + values.map(bindingKey).join('');
 */
export function bindingKey(value: unknown, index = 0): string {
  if (value instanceof Set) return `set[${[...value].map((item) => bindingKey(item, index)).join('')}]`;
  const bound = bindValue(value, index);
  // As an SQL array, items that have the same JSON can differ: a Date and its text, or NaN and null.
  const items = isTyped(bound) && 'source' in bound && Array.isArray(bound.source) ? bound.source : undefined;
  return items ? `${keyOf(bound)}[${items.map(itemKey).join('')}]` : keyOf(bound);
}

/** An item that cannot be bound by itself can still be part of JSON, whose text is in the key. */
function itemKey(item: unknown): string {
  try {
    return bindingKey(item);
  } catch {
    return '?';
  }
}

function keyOf(value: BoundValue): string {
  if (typeof value === 'string') return `s${value.length}:${value}`;
  if (typeof value === 'bigint') return `${value}n;`;
  if (typeof value !== 'object' || value === null) return `${value};`;
  if (value instanceof Date) return `d${value.getTime()}.${microsecondsOf(value)};`;
  if (Buffer.isBuffer(value)) return `b${value.toString('hex')};`;
  if ('instant' in value) return value.kind + keyOf(value.instant);
  return `${value.kind}${'source' in value ? '' : '!'}${keyOf(value.text)}`;
}
