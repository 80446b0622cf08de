import { numberOf } from './binary-operations.js';
import { strictlyEqual } from './comparison.js';
import { sizedArray } from './sized-array.js';
import { javaFormat } from './java-format.js';
import type { StaticFunctions } from './static-functions.js';
import { toText } from './to-text.js';
import { elementsOf } from './value-kinds.js';

const { abs, ceil, floor, max, min, pow, random, round, sqrt } = Math;

const now = (): Date => new Date();
const listOf = (...items: unknown[]): readonly unknown[] => (items.length === 1 && elementsOf(items[0])) || items;
const copyOf = (items?: unknown): unknown[] => [...(elementsOf(items) ?? [])];
const booleanOf = (value: unknown): boolean => toText(value).toLowerCase() === 'true';
const NUMBER = { new: numberOf, valueOf: numberOf, toString: toText };

/** The static members and constructors of Java's own classes that mappers use. */
export const JAVA_STATICS: StaticFunctions = {
  '[]': { new: sizedArray },
  'java.lang.Math': { abs, ceil, floor, max, min, pow, random, round, sqrt },
  'java.lang.Byte': NUMBER,
  'java.lang.Short': NUMBER,
  'java.lang.Integer': { ...NUMBER, parseInt: numberOf, MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) },
  'java.lang.Long': { ...NUMBER, parseLong: numberOf, MAX_VALUE: 2n ** 63n - 1n, MIN_VALUE: -(2n ** 63n) },
  'java.lang.Float': { ...NUMBER, parseFloat: numberOf },
  'java.lang.Double': { ...NUMBER, parseDouble: numberOf },
  'java.lang.Boolean': { new: booleanOf, valueOf: booleanOf, parseBoolean: booleanOf, TRUE: true, FALSE: false },
  'java.lang.String': {
    new: (text: unknown = '') => toText(text),
    valueOf: toText,
    format: javaFormat,
    join: (separator: string, ...parts: unknown[]) => (elementsOf(parts[0]) ?? parts).map(toText).join(separator),
  },
  'java.lang.System': { currentTimeMillis: () => Date.now() },
  'java.math.BigDecimal': { ...NUMBER, ZERO: 0, ONE: 1, TEN: 10 },
  'java.math.BigInteger': { ...NUMBER, ZERO: 0, ONE: 1, TEN: 10 },
  'java.sql.Timestamp': { new: (time: unknown) => new Date(Number(time)) },
  'java.time.Instant': { now },
  'java.time.LocalDateTime': { now },
  'java.util.ArrayList': { new: copyOf },
  'java.util.Arrays': { asList: listOf, toString: toText },
  'java.util.Collections': { emptyList: () => [], singletonList: (item: unknown) => [item] },
  'java.util.Date': { new: (time?: unknown) => (time === undefined ? now() : new Date(Number(time))) },
  'java.util.HashSet': { new: (items?: unknown) => new Set(copyOf(items)) },
  'java.util.List': { of: listOf },
  'java.util.Objects': {
    equals: strictlyEqual,
    isNull: (value: unknown) => value == null,
    nonNull: (value: unknown) => value != null,
    toString: (value: unknown, fallback: unknown = 'null') => (value == null ? fallback : toText(value)),
  },
  'java.util.UUID': { randomUUID: () => crypto.randomUUID() },
};
