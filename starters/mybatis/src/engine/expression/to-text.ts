import { elementsOf, entriesOf, MapEntry } from './value-kinds.js';

/** A value as Java's `toString()` writes it. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null) return 'null';
  if (typeof value !== 'object') return typeof value === 'function' ? '[function]' : String(value);
  if (value instanceof Date) return value.toJSON() ?? 'null';
  if (value instanceof MapEntry) return `${toText(value.key)}=${toText(value.value)}`;
  const entries = entriesOf(value);
  if (entries) return `{${entries.map(([key, item]) => `${toText(key)}=${toText(item)}`).join(', ')}}`;
  const elements = elementsOf(value);
  return elements ? `[${elements.map(toText).join(', ')}]` : String(value);
}
