import { parseJson, stringifyJson } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import type { TypeHandler } from './type-handler.js';

/** The value is left out of the message: a column may hold a secret. */
function notA(expected: string): never {
  throw new MybatisError('VERNAL_RESULT_CONVERSION', `the value is not ${expected}.`, {
    action: "Change the property's type or the javaType, or name a typeHandler.",
  });
}

const reading = (fromDatabase: (value: unknown) => unknown): TypeHandler => ({
  toDatabase: (value) => value,
  fromDatabase,
});

function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' && !Buffer.isBuffer(value) ? stringifyJson(value) : String(value);
}

/** A whole number that a `number` would round becomes a bigint. */
function toNumber(value: unknown): number | bigint {
  if (typeof value === 'number') return value;
  if (value instanceof Date || typeof value === 'boolean') return Number(value);
  // MySQL's BIT columns arrive as bytes.
  const text = Buffer.isBuffer(value) ? `0x${value.toString('hex')}` : String(value).trim();
  const number = text === '' ? NaN : Number(text);
  if (Number.isNaN(number)) return notA('a number');
  const whole = Number.isSafeInteger(number) ? undefined : /^(-?\d+|0x\w+)(?:\.0+)?$/.exec(text)?.[1];
  return whole === undefined ? number : BigInt(whole);
}

function toInteger(value: unknown): number | bigint {
  const number = toNumber(value);
  return typeof number === 'number' ? Math.trunc(number) : number;
}

const TRUTH = new Map([
  ...['true', 't', 'yes', 'y', '1'].map((text) => [text, true] as const),
  ...['false', 'f', 'no', 'n', '0', ''].map((text) => [text, false] as const),
]);

function toBoolean(value: unknown): boolean {
  if (typeof value === 'string') return TRUTH.get(value.trim().toLowerCase()) ?? notA('a boolean');
  return Buffer.isBuffer(value) ? value.some(Boolean) : Boolean(value);
}

/** SQLite keeps times as text without a zone, in UTC. */
function toDate(value: unknown): Date | number {
  // No Date can stand for PostgreSQL's infinity.
  if (value instanceof Date || value === Infinity || value === -Infinity) return value as Date | number;
  if (value === 'infinity' || value === '-infinity') return value === 'infinity' ? Infinity : -Infinity;
  const date = new Date(
    typeof value === 'string' ? value.replace(/^(\d{4}-\d\d-\d\d)[ T]([\d:.]+)$/, '$1T$2Z') : Number(value),
  );
  return Number.isNaN(date.getTime()) ? notA('a date') : date;
}

function fromJson(value: unknown): unknown {
  if (typeof value !== 'string' && !Buffer.isBuffer(value)) return value;
  try {
    return parseJson(String(value));
  } catch {
    return notA('JSON');
  }
}

export const SCALARS = {
  asIs: reading((value) => value),
  string: reading(toText),
  number: reading(toNumber),
  integer: reading(toInteger),
  bigint: reading((value) => BigInt(toInteger(value))),
  boolean: reading(toBoolean),
  date: reading(toDate),
  bytes: reading((value) => (Buffer.isBuffer(value) ? value : Buffer.from(toText(value)))),
  json: { toDatabase: (value) => stringifyJson(value), fromDatabase: fromJson },
} satisfies Record<string, TypeHandler>;
