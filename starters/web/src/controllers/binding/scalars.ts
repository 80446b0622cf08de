import { Integer } from '@vernal/core';
import { parseBoolean } from '@vernal/core/support';
import { MultipartFile } from '../http/multipart-file.js';

export interface Scalar {
  /** Completes "must be …". */
  readonly expected: string;
  /** Takes text or a JSON value, and gives `undefined` for what is not of this type. */
  read(value: unknown): unknown;
}

const WHOLE = /^[+-]?\d{1,1000}$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?)?$/;

function readNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  if (typeof number !== 'number' || !Number.isFinite(number)) return undefined;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  // Written with an exponent, it never claimed to be exact.
  return typeof value === 'number' || /e/i.test(value as string) ? number : undefined;
}

function readInteger(value: unknown): unknown {
  const number = typeof value === 'string' && WHOLE.test(value) ? Number(value) : value;
  return Number.isSafeInteger(number) ? number : undefined;
}

function readBigInt(value: unknown): bigint | undefined {
  const isWhole =
    typeof value === 'string' ? WHOLE.test(value) : typeof value === 'bigint' || Number.isSafeInteger(value);
  return isWhole ? BigInt(value as string | number | bigint) : undefined;
}

function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return typeof value === 'string' ? parseBoolean(value) : undefined;
}

function readDate(value: unknown): Date | undefined {
  const [text, day, time, zone] = (typeof value === 'string' && ISO_DATE.exec(value)) || [];
  if (!day) return undefined;
  const date = new Date(time && !zone ? `${text}Z` : text!);
  // Date rolls 30 February over into March.
  return !Number.isNaN(date.getTime()) && new Date(day).toJSON()?.startsWith(day) ? date : undefined;
}

const readUrl = (value: unknown): URL | undefined =>
  typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined;

// Stricter than for properties, where `1 000` and `0x10` are numbers.
const SCALARS = new Map<unknown, Scalar>([
  [String, { expected: 'text', read: (value) => (typeof value === 'string' ? value : undefined) }],
  [Number, { expected: 'a number, within ±9007199254740991 if it is whole', read: readNumber }],
  [Integer, { expected: 'a whole number within ±9007199254740991', read: readInteger }],
  [BigInt, { expected: 'a whole number', read: readBigInt }],
  [Boolean, { expected: 'true or false', read: readBoolean }],
  [Date, { expected: 'a date such as 2024-01-15 or 2024-01-15T10:30:00Z', read: readDate }],
  [URL, { expected: 'a URL', read: readUrl }],
  [Buffer, { expected: 'base64', read: readBase64 }],
  [MultipartFile, { expected: 'a file', read: (value) => (value instanceof MultipartFile ? value : undefined) }],
]);

function readBase64(value: unknown): Buffer | undefined {
  return typeof value === 'string' && /^[\w+/-]*={0,2}$/.test(value) ? Buffer.from(value, 'base64') : undefined;
}

/** How to read a type that is one value; `undefined` for any other type. */
export function scalarOf(type: unknown): Scalar | undefined {
  const known = SCALARS.get(type);
  if (known || typeof type !== 'object' || type === null || !('expected' in type)) return known;
  // enumOf(), Duration and DataSize.
  const { expected, parse } = type as typeof Integer;
  return {
    expected,
    read: (value) => (typeof value === 'string' || typeof value === 'number' ? parse(String(value)) : undefined),
  };
}
