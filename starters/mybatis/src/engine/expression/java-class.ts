import { simpleName } from '@vernal/core/support';
import { entriesOf } from './value-kinds.js';

/** What `getClass()` gives: a description in plain data, never the class itself. */
export function javaClassOf(value: unknown): Readonly<Record<string, unknown>> {
  const name = nameOf(value);
  return { name, typeName: name, simpleName: simpleName(name), array: ArrayBuffer.isView(value) };
}

function nameOf(value: unknown): string {
  if (typeof value === 'string') return 'java.lang.String';
  if (typeof value === 'boolean') return 'java.lang.Boolean';
  if (typeof value === 'bigint') return 'java.lang.Long';
  if (typeof value === 'number') {
    if (!Number.isInteger(value)) return 'java.lang.Double';
    return value === (value | 0) ? 'java.lang.Integer' : 'java.lang.Long';
  }
  if (value instanceof Date) return 'java.util.Date';
  if (Array.isArray(value)) return 'java.util.ArrayList';
  if (value instanceof Set) return 'java.util.HashSet';
  return entriesOf(value) ? 'java.util.HashMap' : String(Object.getPrototypeOf(value).constructor?.name);
}
