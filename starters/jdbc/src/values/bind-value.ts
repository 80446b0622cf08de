import { InvalidDataAccessApiUsageError } from '../errors/index.js';

export type Scalar = null | string | number | bigint | boolean | Date | Buffer;

/** Reduces a value to what every database can bind. Objects and arrays become JSON text, and so never SQL. */
export function bindValue(value: unknown, index: number): Scalar {
  switch (typeof value) {
    case 'string':
    case 'bigint':
    case 'boolean':
      return value;
    case 'number':
      if (!Number.isFinite(value)) throw unbindable(index, 'a number that is not finite');
      return value;
    case 'undefined':
      return null;
    case 'object':
      return value === null ? null : bindObject(value, index);
    default:
      throw unbindable(index, `a ${typeof value}`);
  }
}

function bindObject(value: object, index: number): Scalar {
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw unbindable(index, 'an invalid Date');
    return value;
  }
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer) return Buffer.from(value);
  if (value instanceof Promise) throw unbindable(index, 'a Promise (is an await missing?)');
  if (value instanceof Map || value instanceof Set) throw unbindable(index, `a ${value.constructor.name}`);
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch {
    throw unbindable(index, 'an object that has no JSON form');
  }
  // A decimal, a URL or the like gives its text through toJSON.
  return json?.startsWith('"') ? (JSON.parse(json) as string) : (json ?? null);
}

export function unbindable(index: number, what: string): InvalidDataAccessApiUsageError {
  return new InvalidDataAccessApiUsageError('VERNAL_UNBINDABLE_VALUE', `Value ${index + 1} is ${what}.`, {
    action: 'Pass a string, number, bigint, boolean, Date, Buffer, null, or an object or array to store as JSON.',
  });
}
