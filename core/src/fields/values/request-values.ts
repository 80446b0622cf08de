import { parseBoolean } from '../../text/index.js';
import { calendarDate } from '../types/calendar-date.js';
import { Decimal } from '../types/decimal.js';
import { Integer } from '../types/numbers.js';
import type { ValueRule } from './value-rule.js';

const WHOLE = /^[+-]?\d{1,1000}$/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?)?$/;
/** A `number` keeps any decimal of this many digits. */
const EXACT_DIGITS = 15;

function readNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && NUMBER.test(value) ? Number(value) : value;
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

function readDecimal(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'bigint') return Decimal.parse(String(value));
  if (typeof value !== 'number') return undefined;
  // A longer one may have been rounded when the JSON was parsed.
  const isExact = Number.isSafeInteger(value) || Number(value.toPrecision(EXACT_DIGITS)) === value;
  return isExact ? Decimal.parse(String(value)) : undefined;
}

function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return typeof value === 'string' ? parseBoolean(value) : undefined;
}

function readDate(value: unknown): Date | undefined {
  const [text, time, zone] = (typeof value === 'string' && ISO_DATE.exec(value)) || [];
  return text === undefined ? undefined : calendarDate(time && !zone ? `${text}Z` : text);
}

function readBase64(value: unknown): Buffer | undefined {
  return typeof value === 'string' && /^[\w+/-]*={0,2}$/.test(value) ? Buffer.from(value, 'base64') : undefined;
}

/** Where a request is stricter than a property, in which `1 000` and `0x10` are numbers. */
export const REQUEST_RULES = new Map<unknown, ValueRule>([
  [String, { read: (value) => (typeof value === 'string' ? value : undefined) }],
  [Boolean, { expected: 'true or false', read: readBoolean }],
  [Number, { expected: 'a number, within ±9007199254740991 if it is whole', read: readNumber }],
  [Integer, { expected: 'a whole number within ±9007199254740991', read: readInteger }],
  [BigInt, { read: readBigInt }],
  [Decimal, { expected: `${Decimal.expected}, in quotes if it has over ${EXACT_DIGITS} digits`, read: readDecimal }],
  [Date, { read: readDate }],
  [Buffer, { expected: 'base64', read: readBase64 }],
]);
