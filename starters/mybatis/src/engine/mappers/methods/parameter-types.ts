import { isClass, isNative, lineage } from '@vernal/core/support';
import type { MapperMethod } from './mapper-methods.js';

/** Known only where the compiler emits decorator metadata, and the method has a decorator. */
export function parameterTypesOf({ mapper, name }: MapperMethod): readonly unknown[] {
  const reflect = Reflect as { getMetadata?(key: string, target: object, name: string): unknown[] | undefined };
  return reflect.getMetadata?.('design:paramtypes', mapper.prototype, name) ?? [];
}

/** The properties that a user's class shows. It may have more: a field without a value need not be emitted. */
export function propertiesOf(type: unknown): string[] {
  if (!isClass(type) || isNative(type)) return [];
  const members = lineage(type).flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  const accessed = members.flatMap((name) => {
    const [, first, rest] = /^(?:get|is)(\p{Lu})(.*)/u.exec(name) ?? [];
    return first === undefined ? [] : [first.toLowerCase() + rest, first + rest];
  });
  try {
    return [...Object.keys(new type()), ...members, ...accessed];
  } catch {
    return []; // it cannot be made without arguments, so its fields are unknown
  }
}
