import { createNested } from '../script/paths/field-path.js';
import { lazy, type Lazy } from '../types/lazy.js';

type Bag = Record<string, unknown>;

/** A property of result objects, which may lie deeper, as `address.city` does. */
export interface PropertyWriter {
  get(target: object): unknown;
  set(target: object, value: unknown): void;
}

const PATH = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)+$/u;

/** A label such as `count(t.id)` has a dot and is no path. */
export function isPath(property: string): boolean {
  return PATH.test(property);
}

function isPlainName(property: string): boolean {
  return property !== '__proto__' && !isPath(property);
}

// `__proto__` is a name like any other: it never leads to a prototype.
function get(target: object, name: string): unknown {
  if (target instanceof Map) return target.get(name);
  return name === '__proto__' && !Object.hasOwn(target, name) ? undefined : (target as Bag)[name];
}

function set(target: object, name: string, value: unknown): void {
  if (target instanceof Map) target.set(name, value);
  else if (name !== '__proto__') (target as Bag)[name] = value;
  else Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

function descend(target: object, name: string): object {
  const existing = get(target, name);
  if (typeof existing === 'object' && existing !== null) return existing;
  const created = createNested(target, name);
  set(target, name, created);
  return created;
}

/** What writing depends on, of the object that is being filled. */
export interface Owner {
  readonly type?: unknown;
  readonly lazyProperties?: readonly string[];
}

/** Whether `target[property] = value` is all that it takes. */
export function isPlainStore(property: string, owner: Owner): boolean {
  return isPlainName(property) && owner.type !== Map && !owner.lazyProperties?.includes(property);
}

/** For a lazy field, it reads and writes the value inside. */
export function propertyWriter(property: string, owner: Owner): PropertyWriter {
  if (owner.lazyProperties?.includes(property)) {
    const field = propertyWriter(property, {});
    return {
      get: (target) => (field.get(target) as Lazy<unknown>).current,
      set: (target, value) => field.set(target, lazy(value)),
    };
  }
  if (isPlainStore(property, owner)) {
    // Code of its own for each name keeps the access as fast as one written out.
    const member = `o[${JSON.stringify(property)}]`;
    return new Function(
      `'use strict'; return { get: (o) => ${member}, set(o, v) { ${member} = v; } };`,
    )() as PropertyWriter;
  }
  const owners = isPath(property) ? property.split('.') : [property];
  const name = owners.pop() as string;
  const existing = (target: object) => owners.reduce<unknown>((at, step) => at && get(at as object, step), target);
  return {
    get: (target) => get(existing(target) ?? {}, name),
    set(target, value) {
      // A NULL does not bring the objects on its path into being.
      if (value !== null || existing(target)) set(owners.reduce(descend, target), name, value);
    },
  };
}
