import { createHash } from 'node:crypto';
import { VernalError } from '@vernal/core';

// An entry is `<version>:<checksum>:<JSON>`. The JSON is a list of nodes, one for each object, with the results first.

export const VERSION = '1';

export type Value = string | number | boolean | null | ['ref', number] | ['bigint' | 'number', string] | ['undefined'];

export interface Node {
  readonly kind: 'object' | 'array' | 'map' | 'set' | 'date' | 'url' | 'bytes' | 'lazy' | 'constant';
  /** A class's id, or `null` for an object with no prototype. For bytes, the name of their type. */
  readonly type?: string | null;
  readonly value?: Value;
  /** A map's keys and values take turns. */
  readonly items?: readonly Value[];
  readonly fields?: readonly (readonly [string, Value])[];
}

export const TYPED_ARRAYS = new Map<string, new (buffer: ArrayBuffer) => ArrayBufferView>(
  Object.entries({
    ...{ Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array, Float32Array, Float64Array },
    ...{ Int8Array, Int16Array, Int32Array, BigInt64Array, DataView },
  }),
);

export function checksum(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

export function unstorable(what: string): never {
  throw new VernalError('VERNAL_UNCOPYABLE_RESULT', `its results hold ${what}.`, {
    action: 'Give the statement useCache="false".',
  });
}
