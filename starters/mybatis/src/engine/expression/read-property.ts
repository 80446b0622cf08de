import { isClass } from '@vernal/core/support';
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
  return withoutCode(value);
}

function callGetter(target: object, name: string): unknown {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = userMember(target, `get${suffix}`) ?? userMember(target, `is${suffix}`);
  return typeof getter === 'function' && getter.length === 0 ? getter.call(target) : undefined;
}

/**
 * A name that a statement spells out. As in OGNL, it may be a method without its parentheses.
 * A name that comes from data must go to `findProperty`, which calls getters only.
 */
export function readWrittenName(target: unknown, name: string): unknown {
  const value = findProperty(target, name);
  if (value !== undefined || typeof target !== 'object' || target === null) return value;
  if (Object.getPrototypeOf(target) === Object.prototype) return callMethod(target, name);
  if (target instanceof KeyedValues || isBuiltIn(target)) return undefined;
  if (target instanceof Promise) throw new ExpressionFault(`'${name}' is read from a promise`, 'Await it first.');
  if (target instanceof URLSearchParams) {
    throw new ExpressionFault(`'${name}' is read from a URLSearchParams`, 'Pass Object.fromEntries() of it.');
  }
  return callMethod(target, name);
}

function callMethod(target: object, name: string): unknown {
  const method = userMember(target, name);
  if (typeof method !== 'function' || isClass(method)) return undefined;
  if (method.length === 0) return withoutCode(method.call(target));
  throw new ExpressionFault(`'${name}' is a method that takes arguments`, `Call it in an expression: ${name}(…).`);
}

const withoutCode = (value: unknown): unknown => (typeof value === 'function' ? undefined : value);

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
