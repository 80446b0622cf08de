import { stringifyJson } from '@vernal/core/support';
import { InvalidDataAccessApiUsageError } from '../errors/index.js';
import { plainDecimal } from './plain-decimal.js';
import { SqlParameterValue, type SqlType } from './sql-parameter-value.js';
import { storedFormOf } from './stored-form.js';

/** An object or an array. It is bound as JSON text, and so never as SQL, unless the database has a type for it. */
export interface JsonValue {
  readonly kind: 'json';
  readonly text: string;
  /** What the caller gave. There is none where the caller asked for JSON. */
  readonly source?: object;
}

/** A value that JavaScript has no type for. */
export type TypedValue =
  | JsonValue
  | { readonly kind: 'array'; readonly text: string; readonly source: readonly unknown[] }
  | { readonly kind: 'decimal'; readonly text: string }
  | { readonly kind: 'date' | 'time'; readonly instant: Date };

/** A number need not be finite: each database says which it takes. */
export type BoundValue = null | string | number | bigint | boolean | Date | Buffer | TypedValue;

/** Reduces a value to the few kinds that each database knows how to send. `index` is for messages. */
export function bindValue(value: unknown, index: number): BoundValue {
  switch (typeof value) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
      return value;
    case 'undefined':
      return null;
    case 'object':
      return value === null ? null : bindObject(value, index);
    default:
      throw unbindable(index, `a ${typeof value}`);
  }
}

export function isTyped(value: BoundValue): value is TypedValue {
  return typeof value === 'object' && value !== null && !(value instanceof Date) && !Buffer.isBuffer(value);
}

export function isJson(value: BoundValue): value is JsonValue {
  return isTyped(value) && value.kind === 'json';
}

function bindObject(value: object, index: number): BoundValue {
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw unbindable(index, 'an invalid Date');
    return value;
  }
  if (value instanceof SqlParameterValue) return bindAs(value.type, value.value, index);
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) return Buffer.from(value);
  if (value instanceof Promise) throw unbindable(index, 'a Promise (is an await missing?)');
  if (hidesItsContent(value)) throw unbindable(index, `a ${value.constructor.name}`);
  const text = jsonOf(value, index);
  // A decimal, a URL or the like gives its text through toJSON.
  if (text.startsWith('"')) return JSON.parse(text) as string;
  const stored = storedFormOf(value, text) ?? text;
  return typeof stored === 'string' ? { kind: 'json', text: stored, source: value } : stored;
}

/** As JSON, each of these would be `{}` or would pass for a list of values. */
function hidesItsContent(value: object): boolean {
  const isCollection = value instanceof Map || value instanceof Set;
  return isCollection || value instanceof Blob || value instanceof RegExp || Symbol.asyncIterator in value;
}

/** A value that the type cannot describe is bound as it would be without it. */
function bindAs(type: SqlType, given: unknown, index: number): BoundValue {
  if (type === 'JSON' && given !== undefined) return { kind: 'json', text: jsonOf(given, index) };
  const value = bindValue(given, index);
  switch (type) {
    case 'VARCHAR':
      if (typeof value === 'boolean') return value ? '1' : '0';
      return typeof value === 'bigint' || Number.isFinite(value) ? (plainDecimal(String(value)) ?? value) : value;
    case 'DECIMAL': {
      const text = typeof value === 'string' ? plainDecimal(value) : undefined;
      return text === undefined ? value : { kind: 'decimal', text };
    }
    case 'DATE':
    case 'TIME':
      return value instanceof Date ? { kind: type === 'DATE' ? 'date' : 'time', instant: value } : value;
    default:
      return Array.isArray(given) && isJson(value) ? { kind: 'array', text: value.text, source: given } : value;
  }
}

function jsonOf(value: unknown, index: number): string {
  try {
    return stringifyJson(value);
  } catch {
    throw unbindable(index, 'an object that has no JSON form');
  }
}

export function notFinite(index: number): InvalidDataAccessApiUsageError {
  return unbindable(index, 'a number that is not finite', 'Look for arithmetic on undefined, or a division by zero.');
}

export function unbindable(
  index: number,
  what: string,
  action = 'Pass a string, number, bigint, boolean, Date, Buffer, null, or an object or array to store as JSON.',
): InvalidDataAccessApiUsageError {
  return new InvalidDataAccessApiUsageError('VERNAL_UNBINDABLE_VALUE', `Value ${index + 1} is ${what}.`, { action });
}
