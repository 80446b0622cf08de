import { numberOf } from './binary-operations.js';
import { ExpressionFault } from './expression-fault.js';

/** The size may come from a caller, who must not be able to exhaust the heap. */
const MAX_SIZE = 1_000_000;
const NUMBER_TYPES = ['byte', 'short', 'int', 'long', 'float', 'double'];

/** `new T[size]`, filled as Java fills it. */
export function sizedArray(type: string, size: unknown): unknown[] {
  const length = Number(numberOf(size));
  if (!Number.isInteger(length) || length < 0 || length > MAX_SIZE) {
    throw new ExpressionFault(
      `the size of new ${type}[] is not a whole number from 0 to ${MAX_SIZE}`,
      'Correct the size. toArray() needs no array.',
    );
  }
  if (type === 'boolean') return new Array<unknown>(length).fill(false);
  return new Array<unknown>(length).fill(NUMBER_TYPES.includes(type) ? 0 : null);
}
