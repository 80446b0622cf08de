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

/** Whether `target[property]` is all that it takes. */
export function isPlainName(property: string): boolean {
  return property !== '__proto__' && !isPath(property);
}

// `__proto__` is a name like any other: it never leads to a prototype.
const get = (target: object, name: string): unknown =>
  name === '__proto__' && !Object.hasOwn(target, name) ? undefined : (target as Bag)[name];

function set(target: object, name: string, value: unknown): void {
  if (name !== '__proto__') (target as Bag)[name] = value;
  else Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

function descend(target: object, name: string): object {
  const existing = get(target, name);
  if (typeof existing === 'object' && existing !== null) return existing;
  const created = {};
  set(target, name, created);
  return created;
}

export function propertyWriter(property: string): PropertyWriter {
  if (isPlainName(property)) {
    // Code of its own for each name keeps the access as fast as one written out.
    const member = `o[${JSON.stringify(property)}]`;
    return new Function(
      `'use strict'; return { get: (o) => ${member}, set(o, v) { ${member} = v; } };`,
    )() as PropertyWriter;
  }
  const owners = property.split('.');
  const name = owners.pop() as string;
  return {
    get: (target) => get(owners.reduce(descend, target), name),
    set: (target, value) => set(owners.reduce(descend, target), name, value),
  };
}
