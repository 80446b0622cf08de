import { parseJson, stringifyJson, valueReader } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import type { TypeHandler } from './type-handler.js';

/** The value is left out of the message: a column may hold a secret. */
export function notA(expected: string): never {
  throw new MybatisError('VERNAL_RESULT_CONVERSION', `the value is not ${expected}.`, {
    action: "Change the property's type or the javaType, or name a typeHandler.",
  });
}

const reading = (fromDatabase: (value: unknown) => unknown): TypeHandler => ({
  toDatabase: (value) => value,
  fromDatabase,
});

/** Reads a column by core's rules for the type. */
export function valueHandler(type: Parameters<typeof valueReader>[0]): TypeHandler {
  const { expected, read } = valueReader(type, 'column');
  return reading((value) => read(value) ?? notA(expected));
}

const NUMBER = valueHandler(Number);

/** A `javaType` of `int` drops the fraction, as JDBC does. A field of a whole type refuses it. */
function truncate(value: unknown): number | bigint {
  const number = NUMBER.fromDatabase(value) as number | bigint;
  return typeof number === 'number' ? Math.trunc(number) : number;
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
  string: valueHandler(String),
  number: NUMBER,
  integer: reading(truncate),
  bigint: reading((value) => BigInt(truncate(value))),
  boolean: valueHandler(Boolean),
  date: valueHandler(Date),
  bytes: valueHandler(Buffer as never),
  json: { toDatabase: (value) => stringifyJson(value), fromDatabase: fromJson },
} satisfies Record<string, TypeHandler>;
