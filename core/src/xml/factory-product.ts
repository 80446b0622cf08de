import { returnTypeOf } from '../annotations/design-types.js';
import type { Member } from '../annotations/index.js';
import type { BeanType } from '../beans/index.js';

/** What a factory method surely returns: its declared class, or its own if each `return` constructs that. */
export function factoryProduct(holder: object, member: Member): BeanType | undefined {
  const declared = returnTypeOf(holder, member);
  if (declared !== undefined && declared !== Object && declared !== Promise) return declared as BeanType;
  if (typeof holder !== 'function') return undefined;
  const returns = String(Reflect.get(holder, member))
    .split(/\breturn\b/)
    .slice(1);
  const constructed = returns.map(
    (text) => /^\s*\(?(?:[\w$.#]+\s*\?\?=\s*)?new ([\w$]+)\([^()]*\)\)?\s*[;}]/.exec(text)?.[1],
  );
  const isOwn = constructed.length > 0 && constructed.every((name) => name === 'this' || name === holder.name);
  return isOwn ? (holder as BeanType) : undefined;
}
