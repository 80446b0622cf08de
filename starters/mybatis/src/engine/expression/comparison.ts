import { elementsOf, entriesOf, isCollection } from './value-kinds.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?$/;

/** OGNL's truth: only null, false and zero are false. An empty string is true. */
export function isTrue(value: unknown): boolean {
  return typeof value === 'boolean' ? value : value != null && value !== 0 && value !== 0n;
}

export function isNumeric(value: unknown): value is number | bigint | boolean {
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint';
}

/** As OGNL converts: null and a blank string are 0. NaN where it would throw. */
export function toNumber(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (value == null || typeof value === 'boolean') return value ? 1 : 0;
  if (typeof value !== 'string') return hasOwnText(value) ? toNumber(String(value)) : NaN;
  const text = value.trim();
  if (text === '') return 0;
  if (!DECIMAL.test(text)) return NaN;
  // 64-bit ids travel as strings, and must not be rounded.
  return /^-?\d{16,}$/.test(text) ? BigInt(text) : parseFloat(text);
}

/** A decimal class, say. */
function hasOwnText(value: object): boolean {
  if (isCollection(value) || value instanceof Date || ArrayBuffer.isView(value)) return false;
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
}

/** Negative, zero or positive; NaN when the two have no order. */
export function compare(left: unknown, right: unknown): number {
  if (isNumeric(left) || isNumeric(right)) return order(toNumber(left), toNumber(right));
  if (typeof left === 'string' && typeof right === 'string') return order(left, right);
  if (left instanceof Date && right instanceof Date) return left.getTime() - right.getTime();
  return left == null && right == null ? 0 : NaN;
}

function order<T extends string | number | bigint>(left: T, right: T): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left <= right ? 0 : NaN;
}

/** OGNL's `==`: a number on one side makes a number of the other, so `0 == ''`. */
export function looselyEqual(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (left == null || right == null) return left == null && right == null;
  return isNumeric(left) || isNumeric(right) ? compare(left, right) === 0 : strictlyEqual(left, right);
}

/** Java's `equals()`: nothing is converted, and lists, maps and dates are compared by content. */
export function strictlyEqual(left: unknown, right: unknown): boolean {
  if (left === right || (left == null && right == null)) return true;
  if (typeof left === 'bigint') return typeof right === 'number' && compare(left, right) === 0;
  if (typeof right === 'bigint') return strictlyEqual(right, left);
  if (typeof left !== 'object' || typeof right !== 'object') return false;
  if (left instanceof Date) return compare(left, right) === 0;
  const entries = entriesOf(left);
  if (entries) {
    const others = entriesOf(right);
    const byKey = new Map(others);
    return (
      entries.length === others?.length &&
      entries.every(([key, value]) => byKey.has(key) && strictlyEqual(value, byKey.get(key)))
    );
  }
  const [ours, theirs] = [elementsOf(left), elementsOf(right)];
  return !!ours && ours.length === theirs?.length && ours.every((item, at) => strictlyEqual(item, theirs[at]));
}
