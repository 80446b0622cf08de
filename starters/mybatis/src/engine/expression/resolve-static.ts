import { didYouMean } from '@vernal/core/support';
import { numberOf } from './binary-operations.js';
import { strictlyEqual } from './comparison.js';
import { ExpressionFault } from './expression-fault.js';
import { userMember } from './read-property.js';
import type { StaticFunctions } from './static-functions.js';
import { toText } from './to-text.js';
import { elementsOf } from './value-kinds.js';

const { abs, ceil, floor, max, min, pow, round, sqrt } = Math;

const JAVA: StaticFunctions = {
  'java.lang.Math': { abs, ceil, floor, max, min, pow, round, sqrt },
  'java.lang.Integer': { parseInt: numberOf, valueOf: numberOf, MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) },
  'java.lang.Long': { parseLong: numberOf, valueOf: numberOf, MAX_VALUE: 2n ** 63n - 1n, MIN_VALUE: -(2n ** 63n) },
  'java.lang.Boolean': { TRUE: true, FALSE: false },
  'java.lang.String': {
    valueOf: toText,
    join: (separator: string, ...parts: unknown[]) => (elementsOf(parts[0]) ?? parts).map(toText).join(separator),
  },
  'java.math.BigDecimal': { ZERO: 0, ONE: 1, TEN: 10 },
  'java.util.Arrays': { asList: (...items: unknown[]) => (items.length === 1 && elementsOf(items[0])) || items },
  'java.util.Objects': {
    equals: strictlyEqual,
    isNull: (value: unknown) => value == null,
    nonNull: (value: unknown) => value != null,
  },
};

/** What `@type@name` means: among the user's, by full and then by simple name, and then among a few of Java's own. */
export function resolveStatic(
  type: string,
  name: string,
  called: boolean,
  registered: StaticFunctions = {},
): (args: readonly unknown[]) => unknown {
  const owners = [
    userMember(registered, type),
    userMember(registered, type.replace(/^.*[.$]/, '')),
    userMember(JAVA, type) ?? userMember(JAVA, `java.lang.${type}`),
  ].filter((owner) => owner != null) as object[];
  for (const owner of owners) {
    // A registered class is a function, and must not lend `call`, `bind` or its prototype.
    const inherited = typeof owner === 'function' && name in Function.prototype && !Object.hasOwn(owner, name);
    const member = inherited || name === 'prototype' ? undefined : userMember(owner, name);
    if (member === undefined || called !== (typeof member === 'function')) continue;
    return typeof member === 'function' ? (args) => member.apply(owner, args) : () => userMember(owner, name);
  }
  const nearest = didYouMean(
    name,
    owners.flatMap(Object.getOwnPropertyNames).filter((other) => other !== name),
  );
  throw new ExpressionFault(
    `@${type}@${name}${called ? '()' : ''} is not registered`,
    `Add { '${type}': { ${name} } } to the configuration's staticFunctions.${nearest}`,
  );
}
