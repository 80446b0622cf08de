import { lazy } from '@vernal/starter-mybatis';
import type { ClassTable } from './class-table.js';
import { checksum, type Node, TYPED_ARRAYS, unstorable, type Value, VERSION } from './format.js';

/** Gives nothing for an entry of an unknown version, a damaged one, or one with a class that is not in the table. */
export function decodeEntry(entry: string, classes: ClassTable): unknown[] | undefined {
  const [head = '', version, sum] = /^(\d+):(\w+):/.exec(entry) ?? [];
  const json = entry.slice(head.length);
  if (version !== VERSION || sum !== checksum(json)) return undefined;
  try {
    const [results] = revive(JSON.parse(json) as Node[], classes);
    return Array.isArray(results) ? results : undefined;
  } catch {
    return undefined;
  }
}

/** No constructor or setter runs, and only objects that were made here are written to. */
function revive(nodes: readonly Node[], classes: ClassTable): unknown[] {
  const objects: (object | undefined)[] = [];
  const decode = (value: Value | undefined): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (value[0] === 'ref') return (Number.isInteger(value[1]) && objects[value[1]]) || damaged();
    if (value[0] === 'bigint') return BigInt(value[1]);
    if (value[0] === 'number') return Number(value[1]);
    return value[0] === 'undefined' ? undefined : damaged();
  };
  for (const node of nodes) objects.push(node.kind === 'lazy' ? undefined : create(node, classes));
  for (const [at, { kind, value }] of nodes.entries()) if (kind === 'lazy') objects[at] = lazy(decode(value));
  for (const [at, { kind, type, value, items = [], fields = [] }] of nodes.entries()) {
    if (kind === 'constant' || kind === 'lazy' || kind === 'bytes' || kind === 'url') continue;
    const object = objects[at] as object;
    const values = items.map(decode);
    if (object instanceof Date) object.setTime(decode(value) as number);
    else if (object instanceof Set) for (const each of values) object.add(each);
    else if (object instanceof Map) for (let i = 0; i < values.length; i += 2) object.set(values[i], values[i + 1]);
    else if (Array.isArray(object)) for (const each of values) object.push(each);
    for (const [key, field] of fields)
      Object.defineProperty(object, key, {
        value: decode(field),
        writable: true,
        enumerable: true,
        configurable: true,
      });
    if (type !== undefined) Object.setPrototypeOf(object, type === null ? null : classes.get(type).prototype);
  }
  return objects;
}

function create({ kind, type, value }: Node, classes: ClassTable): object {
  switch (kind) {
    case 'object':
      return {};
    case 'array':
      return [];
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(0);
    case 'url':
      return new URL(String(value));
    case 'bytes':
      return bytesOf(String(type), Buffer.from(String(value), 'base64'));
    case 'constant': {
      const owner = classes.get(String(type));
      const member: unknown = Object.getOwnPropertyDescriptor(owner, String(value))?.value;
      return member instanceof owner ? (member as object) : damaged();
    }
    default:
      return damaged();
  }
}

function bytesOf(type: string, bytes: Buffer): object {
  if (type === 'Buffer') return bytes;
  const { buffer } = Uint8Array.from(bytes);
  return type === 'ArrayBuffer' ? buffer : new (TYPED_ARRAYS.get(type) ?? damaged())(buffer);
}

function damaged(): never {
  return unstorable('something that the format does not have');
}
