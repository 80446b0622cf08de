import type { AbstractClass } from '@vernal/core';
import { type Lazy, lazy } from '@vernal/starter-mybatis';
import type { ClassTable } from './class-table.js';
import { checksum, type Node, TYPED_ARRAYS, unstorable, type Value, VERSION } from './format.js';

const LAZY: unknown = Object.getPrototypeOf(lazy());
const PLAIN: readonly unknown[] = [Object, Array, Map, Set, Date].map(({ prototype }) => prototype);

/** Throws for what would not come back as it is. Depth takes no stack. */
export function encodeEntry(results: readonly unknown[], classes: ClassTable): string {
  const indexes = new Map<object, number>([[results, 0]]);
  const encode = (value: unknown): Value => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
    if (typeof value !== 'object') return unstorable(`a ${typeof value}`);
    if (!indexes.has(value)) indexes.set(value, indexes.size);
    return ['ref', indexes.get(value) as number];
  };
  const nodes: Node[] = [];
  // The map grows while it is walked.
  for (const object of indexes.keys()) nodes.push(leafOf(object) ?? nodeOf(object, classes, encode));
  const json = JSON.stringify(nodes);
  return `${VERSION}:${checksum(json)}:${json}`;
}

function leafOf(object: object): Node | undefined {
  if (object instanceof URL) return { kind: 'url', value: object.href };
  if (object instanceof ArrayBuffer)
    return { kind: 'bytes', type: 'ArrayBuffer', value: Buffer.from(object).toString('base64') };
  if (!ArrayBuffer.isView(object)) return undefined;
  const type = object.constructor.name;
  if (type !== 'Buffer' && !TYPED_ARRAYS.has(type)) unstorable(`a ${type}`);
  const value = Buffer.from(object.buffer, object.byteOffset, object.byteLength).toString('base64');
  return { kind: 'bytes', type, value };
}

function nodeOf(object: object, classes: ClassTable, encode: (value: unknown) => Value): Node {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === LAZY) return { kind: 'lazy', value: encode((object as Lazy<unknown>).current) };
  let type: Node['type'] = prototype ? undefined : null;
  if (prototype && !PLAIN.includes(prototype)) {
    const owner = prototype.constructor as AbstractClass<unknown>;
    if (owner?.prototype !== prototype) unstorable('an object of no class');
    type = classes.idOf(owner);
    const member = Object.keys(owner).find((key) => Object.getOwnPropertyDescriptor(owner, key)?.value === object);
    if (member) return { kind: 'constant', type, value: member };
    if (classes.add(owner).opaque) unstorable(`a ${owner.name}, whose private fields cannot be stored`);
  }
  if (Array.isArray(object)) return { kind: 'array', type, items: Array.from(object, encode) };
  const fields = Reflect.ownKeys(object).map((key): [string, Value] => {
    const property = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    if (typeof key === 'symbol' || !property.enumerable || !('value' in property))
      unstorable(`the property ${String(key)}, which is not plain data`);
    return [key, encode(property.value)];
  });
  if (object instanceof Date) return { kind: 'date', type, fields, value: encode(object.getTime()) };
  if (object instanceof Map) return { kind: 'map', type, fields, items: [...object].flat().map(encode) };
  if (object instanceof Set) return { kind: 'set', type, fields, items: [...object].map(encode) };
  return { kind: 'object', type, fields };
}
