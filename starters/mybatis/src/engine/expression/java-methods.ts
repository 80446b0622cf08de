import { BINARY_OPERATIONS } from './binary-operations.js';
import { compare, strictlyEqual, toNumber } from './comparison.js';
import { ExpressionFault } from './expression-fault.js';
import { javaClassOf } from './java-class.js';
import { type Methods, STRING_METHODS } from './java-string.js';
import { elementAt, findProperty, isBuiltIn, userMember } from './read-property.js';
import { toText } from './to-text.js';
import { describeKind, elementsOf, entriesOf, MapEntry } from './value-kinds.js';

type Entries = readonly (readonly [unknown, unknown])[];

const contains = (self: readonly unknown[], item: unknown): boolean => self.some((it) => strictlyEqual(it, item));
const entryFor = (self: Entries, key: unknown): Entries[number] | undefined =>
  self.find(([it]) => strictlyEqual(it, key) || (typeof key === 'number' && it === String(key)));

const LIST_METHODS: Methods<readonly unknown[]> = {
  size: (self) => self.length,
  length: (self) => self.length,
  isEmpty: (self) => self.length === 0,
  get: elementAt,
  getFirst: (self) => elementAt(self, 0),
  getLast: (self) => elementAt(self, self.length - 1),
  peekFirst: (self) => self[0],
  peekLast: (self) => self.at(-1),
  contains,
  includes: contains,
  has: contains,
  containsAll: (self, others) => (elementsOf(others) ?? [others]).every((item) => contains(self, item)),
  indexOf: (self, item) => self.findIndex((it) => strictlyEqual(it, item)),
  lastIndexOf: (self, item) => self.findLastIndex((it) => strictlyEqual(it, item)),
  subList: (self, from, to) => self.slice(Number(from), Number(to)),
  toArray: (self) => self,
  iterator: (self) => self,
};

const MAP_METHODS: Methods<Entries> = {
  size: (self) => self.length,
  isEmpty: (self) => self.length === 0,
  get: (self, key) => entryFor(self, key)?.[1],
  getOrDefault: (self, key, fallback) => (entryFor(self, key) ?? [key, fallback])[1],
  containsKey: (self, key) => entryFor(self, key) !== undefined,
  has: (self, key) => entryFor(self, key) !== undefined,
  containsValue: (self, value) => self.some(([, it]) => strictlyEqual(it, value)),
  keySet: (self) => self.map(([key]) => key),
  keys: (self) => self.map(([key]) => key),
  values: (self) => self.map(([, value]) => value),
  entrySet: (self) => self.map(([key, value]) => new MapEntry(key, value)),
};

const DATE_METHODS: Methods<Date> = {
  getTime: (self) => self.getTime(),
  after: (self, other) => compare(self, other) > 0,
  isAfter: (self, other) => compare(self, other) > 0,
  isEqual: (self, other) => compare(self, other) === 0,
  toEpochMilli: (self) => self.getTime(),
  before: (self, other) => compare(self, other) < 0,
  isBefore: (self, other) => compare(self, other) < 0,
};

const NUMBER_METHODS: Methods<number | bigint> = {
  intValue: (self) => Math.trunc(Number(self)),
  longValue: (self) => (typeof self === 'bigint' ? self : Math.trunc(self)),
  doubleValue: (self) => Number(self),
  floatValue: (self) => Number(self),
  signum: (self) => Math.sign(Number(self)),
  abs: (self) => (self < 0 ? -self : self),
  negate: (self) => BINARY_OPERATIONS['-'](0, self, false),
  add: (self, other) => BINARY_OPERATIONS['+'](self, toNumber(other), false),
  subtract: (self, other) => BINARY_OPERATIONS['-'](self, other, false),
  multiply: (self, other) => BINARY_OPERATIONS['*'](self, other, false),
  // A numeric enum's constant is its position.
  ordinal: (self) => self,
};

const BOOLEAN_METHODS: Methods<boolean> = { booleanValue: (self) => self };

const OBJECT_METHODS: Methods<unknown> = {
  equals: strictlyEqual,
  getClass: javaClassOf,
  toString: (self: unknown) => toText(self),
  compareTo(self, other) {
    const order = compare(self, other);
    if (Number.isNaN(order))
      throw new ExpressionFault(`${describeKind(self)} has no order with ${describeKind(other)}`);
    return Math.sign(order);
  },
};

export type Method = (target: unknown, args: readonly unknown[]) => unknown;

/** The user's own method, else Java's method of that name for the kind of value, else `getX()`/`isX()` as a field. */
export function methodNamed(name: string): Method {
  const pick = <T>(methods: Methods<T>): Methods<T>[string] | undefined =>
    Object.hasOwn(methods, name) ? methods[name] : undefined;
  const [onString, onList, onMap] = [pick(STRING_METHODS), pick(LIST_METHODS), pick(MAP_METHODS)];
  const [onDate, onNumber, onBoolean] = [pick(DATE_METHODS), pick(NUMBER_METHODS), pick(BOOLEAN_METHODS)];
  const onObject = pick(OBJECT_METHODS);
  const field = /^(?:get|is)(\p{Lu})(.*)$/u.exec(name);
  const fieldName = field && `${field[1]?.toLowerCase()}${field[2]}`;

  return (target, args) => {
    if (target == null) throw new ExpressionFault(`${name}() is called on null`, 'Test the value for null first.');
    if (onString && typeof target === 'string') return onString(target, ...args);
    if (onList && Array.isArray(target)) return onList(target, ...args);
    if (onNumber && (typeof target === 'number' || typeof target === 'bigint')) return onNumber(target, ...args);
    if (onBoolean && typeof target === 'boolean') return onBoolean(target);
    if (onDate && target instanceof Date) return onDate(target, ...args);
    const own = isBuiltIn(target) ? undefined : userMember(target, name);
    if (typeof own === 'function') return own.apply(target, args);
    const entries = onMap && entriesOf(target);
    if (entries) return onMap(entries, ...args);
    const elements = onList && elementsOf(target);
    if (elements) return onList(elements, ...args);
    if (onObject) return onObject(target, ...args);
    // A BigDecimal or a Long travels as a string, or in a decimal class.
    const number = onNumber && typeof target !== 'boolean' && target !== '' ? toNumber(target) : NaN;
    if (onNumber && !Number.isNaN(number)) return onNumber(number, ...args);
    // An instance may stand where Java had a map.
    if (onMap && !isBuiltIn(target) && args.length > 0) return onMap(entriesOf({ ...target }) ?? [], ...args);
    if (fieldName && args.length === 0 && (target instanceof Map || !isBuiltIn(target))) {
      return findProperty(target, fieldName) ?? findProperty(target, name);
    }
    throw new ExpressionFault(`${describeKind(target)} has no method ${name}()`);
  };
}
