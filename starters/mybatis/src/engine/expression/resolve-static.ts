import { didYouMean, isPlainObject, simpleName } from '@vernal/core/support';
import { ExpressionFault } from './expression-fault.js';
import { JAVA_STATICS } from './java-statics.js';
import { LIBRARY_STATICS } from './library-statics.js';
import { userMember } from './read-property.js';
import type { StaticFunctions } from './static-functions.js';

/** The user's, by full and then by simple name, and then the built-in ones. */
function ownersOf(type: string, registered: StaticFunctions = {}): object[] {
  return [
    userMember(registered, type),
    userMember(registered, simpleName(type)),
    userMember(JAVA_STATICS, type) ?? userMember(JAVA_STATICS, `java.lang.${type}`),
    userMember(LIBRARY_STATICS, type),
  ].filter((owner) => owner != null) as object[];
}

/** A numeric TypeScript enum also has each number as a key. */
function constantsOf(owner: object): string[] {
  return Object.keys(owner).filter((key) => Number.isNaN(Number(key)));
}

/** `@type@constant.ordinal()` and `.name()`, which the value of a TypeScript enum does not know of itself. */
export function enumFact(type: string, constant: string, method: string, registered?: StaticFunctions): unknown {
  const owner = ownersOf(type, registered).find((candidate) => Object.hasOwn(candidate, constant));
  const kind = owner && typeof userMember(owner, constant);
  if (method === 'name' && kind === 'number') return constant;
  return owner && method === 'ordinal' && kind === 'string' ? constantsOf(owner).indexOf(constant) : undefined;
}

/** What `@type@name` means. */
export function resolveStatic(
  type: string,
  name: string,
  called: boolean,
  registered?: StaticFunctions,
): (args: readonly unknown[]) => unknown {
  const owners = ownersOf(type, registered);
  for (const owner of owners) {
    // A registered class is a function, and must not lend `call`, `bind` or its prototype.
    const inherited = typeof owner === 'function' && name in Function.prototype && !Object.hasOwn(owner, name);
    const member = inherited || name === 'prototype' ? undefined : userMember(owner, name);
    if (member === undefined || called !== (typeof member === 'function')) continue;
    return typeof member === 'function' ? (args) => member.apply(owner, args) : () => userMember(owner, name);
  }
  const [first] = owners;
  if (called && name === 'values' && isPlainObject(first)) return () => constantsOf(first).map((key) => first[key]);
  if (name === 'new') {
    throw new ExpressionFault(
      `new ${type}() is not registered`,
      `Pass the object as a parameter, or add { '${type}': { new: (…) => … } } to the configuration's staticFunctions.`,
      type,
    );
  }
  const nearest = didYouMean(
    name,
    owners.flatMap(Object.getOwnPropertyNames).filter((other) => other !== name),
  );
  throw new ExpressionFault(
    `@${type}@${name}${called ? '()' : ''} is not registered`,
    `Add { '${type}': { ${name} } } to the configuration's staticFunctions.${nearest}`,
    `@${type}@${name}`,
  );
}
