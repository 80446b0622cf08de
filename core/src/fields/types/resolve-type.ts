import { VernalError } from '../../errors/index.js';
import type { Class } from '../../reflection/index.js';
import { parseBoolean } from '../../text/index.js';
import { calendarDate } from './calendar-date.js';
import { BIG_INTEGER, NUMBER } from './numbers.js';
import { ListType, MapType, type PropertyType, ScalarType } from './property-type.js';

export const TEXT = new ScalarType<string>('text', (text) => text);

const BOOLEAN = new ScalarType<boolean>('true or false (or on, off, yes, no, 1, 0)', parseBoolean);

const DATE = new ScalarType<Date>('a date such as 2024-01-15 or 2024-01-15T10:30:00Z', (text) =>
  calendarDate(text.trim()),
);

const PATTERN = new ScalarType<RegExp>('a regular expression', (text) => {
  try {
    return new RegExp(text);
  } catch {
    return undefined;
  }
});

const BUILT_IN = new Map<unknown, ResolvedType>([
  [String, TEXT],
  [Number, NUMBER],
  [Boolean, BOOLEAN],
  [BigInt, BIG_INTEGER],
  [Date, DATE],
  [RegExp, PATTERN],
  [URL, new ScalarType('a URL', (text) => (URL.canParse(text) ? new URL(text) : undefined))],
  [Array, new ListType(String)],
  [Set, new ListType(String)],
  [Map, new MapType(String)],
]);

export type ResolvedType = ScalarType | ListType | MapType | Class;

/** Replaces JavaScript's constructors by the types that they stand for. `place` is what has the type, for the error. */
export function resolveType(type: PropertyType, place: string): ResolvedType {
  if (isTypeObject(type)) return type;
  if (typeof type === 'function' && type.prototype) return BUILT_IN.get(type) ?? (type as Class);
  throw notAType(place);
}

export function notAType(place: string): VernalError {
  return new VernalError('VERNAL_BAD_PROPERTY_TYPE', `The type of ${place} is not a property type.`, {
    action:
      'Use String, Number, Boolean, Integer, Decimal, Duration, DataSize, enumOf(), listOf(), mapOf() or a class that is declared earlier.',
  });
}

export function isTypeObject(value: unknown): value is ScalarType | ListType | MapType {
  return value instanceof ScalarType || value instanceof ListType || value instanceof MapType;
}
