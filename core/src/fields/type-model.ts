import { type AbstractClass, type Class, isPlainObject } from '../reflection/index.js';
import { DataSize } from './types/data-size.js';
import { Duration } from './types/duration.js';
import { Integer } from './types/numbers.js';
import type { PropertyType, ScalarType } from './types/property-type.js';
import { notAType } from './types/resolve-type.js';

/** A type, in the one form that every reader of fields takes apart. */
export type TypeModel = {
  /** The class of its values, where that is known: `Number` for `Integer`, and `Array` or `Set` for a list. */
  readonly holds?: AbstractClass<unknown> | BigIntConstructor | undefined;
} & (
  | { readonly kind: 'unknown' }
  /** Declared as `Object`, so it takes anything. */
  | { readonly kind: 'any' }
  | { readonly kind: 'value'; readonly type: ScalarType | Class<unknown> | BigIntConstructor }
  | { readonly kind: 'list'; readonly element: TypeModel }
  | { readonly kind: 'map'; readonly value: TypeModel }
  | { readonly kind: 'class'; readonly type: Class }
  /** A plain object, with the fields that `sample` has. */
  | { readonly kind: 'shape'; readonly sample: object }
);

export const UNKNOWN: TypeModel = { kind: 'unknown' };

const VALUE_CLASSES = new Set<unknown>([String, Number, Boolean, BigInt, Date, URL, RegExp, Buffer]);
const NUMERIC = new Set<unknown>([Integer, Duration, DataSize]);

/**
 * The model of a type as users write it. `place` is what has the type, for the error.
 *
 * @example
 * typeModelOf(listOf(Book), 'the result of findAll'); // { kind: 'list', element: { kind: 'class', type: Book, … }, … }
 */
export function typeModelOf(type: PropertyType, place: string): TypeModel {
  if (typeof type === 'function' && type.prototype) return modelOfClass(type as Class);
  if (typeof type !== 'object' || type === null) throw notAType(place);
  if ('element' in type) return { kind: 'list', element: typeModelOf(type.element, place), holds: Array };
  if ('value' in type) return { kind: 'map', value: typeModelOf(type.value, place) };
  if ('expected' in type) return { kind: 'value', type, holds: NUMERIC.has(type) ? Number : String };
  throw notAType(place);
}

export function modelOfClass(type: Class<unknown>): TypeModel {
  if (type === Object) return { kind: 'any' };
  if (type === Array || type === Set) return { kind: 'list', element: UNKNOWN, holds: type };
  if (type === Map) return { kind: 'map', value: UNKNOWN, holds: type };
  if (VALUE_CLASSES.has(type)) return { kind: 'value', type, holds: type };
  return { kind: 'class', type: type as Class, holds: type };
}

/** The type that a value shows. A collection's first element stands for the others. */
export function modelOfValue(value: unknown): TypeModel {
  if (value === undefined || value === null) return UNKNOWN;
  if (isPlainObject(value)) {
    return Object.keys(value).length > 0 ? { kind: 'shape', sample: value } : { kind: 'map', value: UNKNOWN };
  }
  const holds = value.constructor as Class;
  if (value instanceof Map) return { kind: 'map', value: modelOfValue(value.values().next().value), holds };
  if (!Array.isArray(value) && !(value instanceof Set)) return modelOfClass(holds);
  return { kind: 'list', element: modelOfValue(value.values().next().value), holds };
}
