import type { BeanType, TypeReference } from '@vernal/core';
import { lineage } from '@vernal/core/support';

/** The names of these types and of their base classes, by any of which a bean may be sought. */
export function typeNames(references: readonly (TypeReference | undefined)[]): string[] {
  const names = references.flatMap((reference) => {
    const isLazy = typeof reference === 'function' && reference.prototype === undefined;
    const type = (isLazy ? (reference as () => BeanType)() : reference) as BeanType | undefined;
    if (!type) return [];
    return typeof type === 'function' ? lineage(type).map(({ name }) => name) : [type.name];
  });
  return [...new Set(names)].filter((name) => name !== 'Object' && name !== 'Promise');
}
