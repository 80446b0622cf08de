import { compare, isNumeric, looselyEqual, toNumber } from './comparison.js';
import { ExpressionFault } from './expression-fault.js';
import type { BinaryOperator } from './syntax-tree.js';
import { toText } from './to-text.js';
import { describeKind, elementsOf, entriesOf } from './value-kinds.js';

/** `decimal`: an operand is written with a fraction, so that `7 / 2.0` is not an integer division. */
type Operation = (left: unknown, right: unknown, decimal: boolean) => unknown;

export function numberOf(value: unknown): number | bigint {
  const number = toNumber(value);
  if (Number.isNaN(number)) throw new ExpressionFault(`${describeKind(value)} is used as a number, and is none`);
  return number;
}

export function nullOperand(): ExpressionFault {
  return new ExpressionFault("an operand of '+' is null", 'Test the value for null first.');
}

const isWhole = (number: number | bigint): boolean => typeof number === 'bigint' || Number.isInteger(number);

function narrow(number: bigint): number | bigint {
  return Number.isSafeInteger(Number(number)) ? Number(number) : number;
}

function arithmetic(
  onNumbers: (a: number, b: number) => number,
  onBigints: (a: bigint, b: bigint) => bigint,
): Operation {
  return (left, right, decimal) => {
    const a = numberOf(left);
    const b = numberOf(right);
    if (typeof a === 'number' && typeof b === 'number') return onNumbers(a, b);
    const exact = !decimal && isWhole(a) && isWhole(b);
    return exact ? narrow(onBigints(BigInt(a), BigInt(b))) : onNumbers(Number(a), Number(b));
  };
}

/** On 64 bits, as Java's long: JavaScript's own operators stop at 32. */
function bitwise(operate: (a: bigint, b: bigint) => bigint): Operation {
  const whole = (number: number | bigint): bigint => (typeof number === 'bigint' ? number : BigInt(Math.trunc(number)));
  return (left, right) => narrow(BigInt.asIntN(64, operate(whole(numberOf(left)), whole(numberOf(right)))));
}

const sum = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);
const quotient = arithmetic(
  (a, b) => a / b,
  (a, b) => a / b,
);
const remainder = arithmetic(
  (a, b) => a % b,
  (a, b) => a % b,
);

function add(left: unknown, right: unknown, decimal: boolean): unknown {
  if (isNumeric(left) && isNumeric(right)) return sum(left, right, decimal);
  if ((left == null && isNumeric(right)) || (right == null && isNumeric(left))) throw nullOperand();
  return toText(left) + toText(right);
}

function division(divide: Operation): Operation {
  return (left, right, decimal) => {
    const isInteger = (value: unknown): boolean => typeof value !== 'string' && isWhole(numberOf(value));
    if (decimal || !isInteger(left) || !isInteger(right)) return divide(left, right, true);
    if (Number(numberOf(right)) === 0) throw new ExpressionFault('it divides by zero');
    const result = divide(left, right, false);
    return typeof result === 'number' ? Math.trunc(result) + 0 : result;
  };
}

function isIn(value: unknown, group: unknown): boolean {
  if (group == null) return false;
  const members = elementsOf(group) ?? entriesOf(group)?.map(([, member]) => member) ?? [group];
  return members.some((member) => looselyEqual(value, member));
}

export const BINARY_OPERATIONS: Readonly<Record<BinaryOperator, Operation>> = {
  '==': looselyEqual,
  '!=': (left, right) => !looselyEqual(left, right),
  '<': (left, right) => compare(left, right) < 0,
  '<=': (left, right) => compare(left, right) <= 0,
  '>': (left, right) => compare(left, right) > 0,
  '>=': (left, right) => compare(left, right) >= 0,
  in: isIn,
  'not in': (left, right) => !isIn(left, right),
  '+': add,
  '-': arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  '/': division(quotient),
  '%': division(remainder),
  '&': bitwise((a, b) => a & b),
  '|': bitwise((a, b) => a | b),
  '^': bitwise((a, b) => a ^ b),
  '<<': bitwise((a, b) => a << (b & 63n)),
  '>>': bitwise((a, b) => a >> (b & 63n)),
  '>>>': bitwise((a, b) => BigInt.asUintN(64, a) >> (b & 63n)),
};
