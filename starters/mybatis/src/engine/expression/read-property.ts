import { ExpressionFault } from './expression-fault.js';
import { describeKind, isCollection, KeyedValues } from './value-kinds.js';

type Members = Record<string, unknown>;

/** The runtime's own types: only the methods that stand for Java's are called on them. */
export function isBuiltIn(value: unknown): boolean {
  if (typeof value !== 'object') return true;
  return isCollection(value) || value instanceof Date || value instanceof Map || ArrayBuffer.isView(value);
}

/** A member that the user's code defines. What every object inherits, `constructor` and `__proto__` too, is not one. */
export function userMember(target: object, name: string): unknown {
  if (Object.hasOwn(target, name)) return (target as Members)[name];
  return name in Object.prototype ? undefined : (target as Members)[name];
}

/**
 * A map's entry, or an object's field, accessor or `getX()`/`isX()`; `undefined` when there is none. A function is never
 * given out, so no path leads from data to code.
 */
export function findProperty(target: unknown, name: string): unknown {
  if (typeof target !== 'object' || target === null) return undefined;
  let value: unknown;
  if (Object.hasOwn(target, name)) value = (target as Members)[name];
  else if (Object.getPrototypeOf(target) === Object.prototype) return undefined;
  else if (target instanceof KeyedValues || target instanceof Map) value = target.get(name);
  else if (!isBuiltIn(target)) value = name in target ? userMember(target, name) : callGetter(target, name);
  return typeof value === 'function' ? undefined : value;
}

function callGetter(target: object, name: string): unknown {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = userMember(target, `get${suffix}`) ?? userMember(target, `is${suffix}`);
  return typeof getter === 'function' && getter.length === 0 ? getter.call(target) : undefined;
}

/** A property that is not there is null, as in a Java map; but a string, a number or a list has none to miss. */
export function missingProperty(target: unknown, name: string): null {
  if (target == null || target instanceof Map || !isBuiltIn(target)) return null;
  throw new ExpressionFault(`${describeKind(target)} has no property '${name}'`);
}

export function elementAt<T>(list: ArrayLike<T>, index: unknown): T | null {
  const position = typeof index === 'bigint' ? Number(index) : index;
  if (typeof position !== 'number' || !Number.isInteger(position)) {
    throw new ExpressionFault(`${describeKind(index)} is used as an index, and is no whole number`);
  }
  if (position < 0 || position >= list.length) {
    throw new ExpressionFault(`index ${position} is out of range for length ${list.length}`);
  }
  return list[position] ?? null;
}
