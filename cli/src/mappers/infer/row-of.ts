import type { Row, Type } from '../model/code.js';
import { classOf } from './class-table.js';

const VALUES = new Map(
  Object.entries({ string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt', Date: 'Date' }),
);

/** How a method declares rows of a type. `written` is the statement's `resultType`, if it has one to fall back on. */
export function rowOf(type: Type, written: string | undefined): Row {
  if (classOf(type)?.constants) return { type: 'string', value: 'String' };
  if (typeof type !== 'string') return { type, value: type.kind === 'record' && !written ? 'Object' : undefined };
  // `Number` would round a long that is beyond 2^53.
  if (/long$/i.test(written ?? '')) return { type };
  return { type, value: VALUES.get(type) ?? (type === 'Buffer' && !written ? 'Uint8Array' : undefined) };
}
