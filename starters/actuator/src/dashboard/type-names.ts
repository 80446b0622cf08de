import type { BeanType, TypeReference } from '@vernal/core';
import { isClass } from '@vernal/core/support';

/** The names of these types and of their base classes, by any of which a bean may be sought. */
export function typeNames(references: readonly (TypeReference | undefined)[]): string[] {
  const names = references.flatMap((reference) => {
    const isLazy = typeof reference === 'function' && reference.prototype === undefined;
    return lineage((isLazy ? (reference as () => BeanType)() : reference) as BeanType | undefined);
  });
  return [...new Set(names)].filter((name) => name !== 'Object' && name !== 'Promise');
}

function lineage(type: BeanType | undefined): string[] {
  const base: unknown = type && Object.getPrototypeOf(type);
  return type ? [type.name, ...(isClass(base) ? lineage(base) : [])] : [];
}
