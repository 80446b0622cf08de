import { types } from 'node:util';
import { isSensitiveField, maskSecrets } from '@vernal/core';
import { MASK } from './secret-keys.js';
import type { Secrets } from './secrets.js';

const MAX_DEPTH = 10;
const MAX_VALUES = 10_000;

/** Makes JSON data of any value, without its secrets. It reads only data fields: no getter and no `toJSON` runs. */
export function sanitize(root: unknown, secrets: Secrets, { prefix = '', maskAll = false } = {}): unknown {
  let count = 0;
  const visit = (value: unknown, key: string, parents: readonly object[]): unknown => {
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (value === null) return null;
    if (parents.length > 0 && secrets.hides(key)) return MASK;
    if (types.isProxy(value)) return '(proxy)';
    const text = textOf(value);
    if (text !== undefined) return maskAll ? MASK : secrets.mask(text);
    if (typeof value !== 'object') return maskAll || secrets.mask(String(value)) === MASK ? MASK : value;
    if (ArrayBuffer.isView(value)) return `(${value.byteLength} bytes)`;
    if (parents.includes(value)) return '(circular)';
    if (parents.length >= MAX_DEPTH || ++count > MAX_VALUES) return '(cut)';

    const path = [...parents, value];
    if (Array.isArray(value) || value instanceof Set)
      return [...value].map((element, index) => visit(element, `${key}[${index}]`, path));
    return Object.fromEntries(
      entriesOf(value).map(([name, field]) => [
        maskSecrets('', name),
        visit(field, key ? `${key}.${name}` : name, path),
      ]),
    );
  };
  return visit(root, prefix, []);
}

function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  return typeof value === 'bigint' || value instanceof URL || value instanceof RegExp ? String(value) : undefined;
}

function entriesOf(value: object): [string, unknown][] {
  if (value instanceof Map) return [...value].map(([name, field]) => [String(name), field]);
  return Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([, field]) => field.enumerable && 'value' in field)
    .map(([name, field]) => [name, field.value !== undefined && isSensitiveField(value, name) ? MASK : field.value]);
}
