import { isUtf8 } from 'node:buffer';
import { stringifyJson } from '../../json/index.js';
import { parseBoolean } from '../../text/index.js';
import { calendarDate } from '../types/calendar-date.js';
import { Decimal } from '../types/decimal.js';
import { Integer } from '../types/numbers.js';
import type { ValueRule } from './value-rule.js';

function readText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toISOString();
  if (Buffer.isBuffer(value)) return isUtf8(value) ? String(value) : undefined;
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}

/** A whole number that a `number` would round becomes a bigint. */
function readNumber(value: unknown): number | bigint | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof Date || typeof value === 'boolean') return Number(value);
  // MySQL's BIT columns arrive as bytes.
  const text = Buffer.isBuffer(value) ? `0x${value.toString('hex')}` : String(value).trim();
  const number = text === '' ? NaN : Number(text);
  if (Number.isNaN(number)) return undefined;
  const whole = Number.isSafeInteger(number) ? undefined : /^(-?\d+|0x\w+)(?:\.0+)?$/.exec(text)?.[1];
  return whole === undefined ? number : BigInt(whole);
}

function readInteger(value: unknown): number | bigint | undefined {
  const number = readNumber(value);
  if (typeof number !== 'number') return number;
  // A `number` is too coarse to show the fraction of a long decimal.
  const hasFraction = typeof value === 'string' && /\.\d*[1-9]/.test(Decimal.parse(value) ?? '');
  return Number.isInteger(number) && !hasFraction ? number : undefined;
}

function readBigInt(value: unknown): bigint | undefined {
  const whole = readInteger(value);
  return whole === undefined ? undefined : BigInt(whole);
}

const LETTERS = new Map(Object.entries({ t: true, y: true, f: false, n: false, '': false }));

function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'string') return parseBoolean(value) ?? LETTERS.get(value.trim().toLowerCase());
  return Buffer.isBuffer(value) ? value.some(Boolean) : Boolean(value);
}

/** SQLite keeps times as text without a zone, in UTC. */
function readDate(value: unknown): Date | number | undefined {
  // No Date can stand for PostgreSQL's infinity.
  if (value instanceof Date || value === Infinity || value === -Infinity) return value as Date | number;
  if (value === 'infinity' || value === '-infinity') return value === 'infinity' ? Infinity : -Infinity;
  if (typeof value === 'string' && /^\d{4}-\d\d-\d\d(?:$|[T ])/.test(value)) {
    return calendarDate(value.replace(/^(\S{10})[ T]([\d:.]+)$/, '$1T$2Z'));
  }
  const date = new Date(typeof value === 'string' ? value : Number(value));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** What drivers give besides text: numbers for booleans, bytes for bits, and so on. */
export const COLUMN_RULES = new Map<unknown, ValueRule>([
  [String, { read: readText }],
  [Number, { read: readNumber }],
  [Integer, { read: readInteger }],
  [BigInt, { read: readBigInt }],
  [Boolean, { expected: 'a boolean', read: readBoolean }],
  [Date, { expected: 'a date', read: readDate }],
  [
    Buffer,
    { expected: 'bytes', read: (value) => (Buffer.isBuffer(value) ? value : Buffer.from(readText(value) ?? '')) },
  ],
]);
