import { isPlainObject } from '@vernal/core/support';
import { methodNamed } from './java-methods.js';
import { elementAt, findProperty, isBuiltIn, missingProperty, readWrittenName } from './read-property.js';
import { toText } from './to-text.js';
import { elementsOf, isCollection, KeyedValues } from './value-kinds.js';

const isMap = (value: unknown): boolean => isPlainObject(value) || value instanceof Map || value instanceof KeyedValues;
const hasLength = (value: unknown): boolean =>
  typeof value === 'string' || isCollection(value) || value instanceof Uint8Array;
const isString = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const hasSize = (value: unknown): boolean => hasLength(value) || isMap(value);

/** Properties that OGNL answers with a method, and the values that have them. */
const COMPUTED = new Map<string, readonly [method: string, appliesTo: (value: unknown) => boolean]>([
  ['size', ['size', hasSize]],
  ['isEmpty', ['isEmpty', hasSize]],
  ['length', ['length', hasLength]],
  ['empty', ['isEmpty', hasLength]],
  ['blank', ['isBlank', isString]],
  ['isBlank', ['isBlank', isString]],
  ['trim', ['trim', isString]],
  ['toLowerCase', ['toLowerCase', isString]],
  ['toUpperCase', ['toUpperCase', isString]],
  ['name', ['name', isString]],
  ['ordinal', ['ordinal', isNumber]],
  ['intValue', ['intValue', isNumber]],
  ['toString', ['toString', (value) => isString(value) || isNumber(value)]],
  // On an object, `class` is far more likely to be a field that is left out.
  ['class', ['getClass', (value) => value != null && isBuiltIn(value) && !(value instanceof Map)]],
  ['iterator', ['iterator', isCollection]],
  ['keys', ['keySet', isMap]],
  ['keySet', ['keySet', isMap]],
  ['values', ['values', isMap]],
  ['time', ['getTime', (value) => value instanceof Date]],
]);

/** `target.name` in an expression. */
export function propertyReader(name: string): (target: unknown) => unknown {
  const computed = COMPUTED.get(name);
  if (!computed) return (target) => readWrittenName(target, name) ?? missingProperty(target, name);
  const [method, appliesTo] = [methodNamed(computed[0]), computed[1]];
  return (target) => {
    const value = readWrittenName(target, name);
    if (value !== undefined) return value;
    // A key that is there and undefined is an optional field left out, not a request for the map's size.
    const declared = !isBuiltIn(target) && target !== null && Object.hasOwn(target as object, name);
    return !declared && appliesTo(target) ? method(target, []) : missingProperty(target, name);
  };
}

/** `target[index]` in an expression. */
export function readIndex(target: unknown, index: unknown): unknown {
  if (target == null) return null;
  if (target instanceof Map) return target.get(index);
  const elements = typeof index === 'string' ? undefined : elementsOf(target);
  if (elements) return elementAt(elements, index);
  return findProperty(target, toText(index)) ?? missingProperty(target, '[…]');
}
