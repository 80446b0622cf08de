import type { BeanDefinition } from '../beans/index.js';
import { badXml, type Tag } from './tag.js';

/** Puts the parent's items before those of each collection that says `merge`. */
export function mergeCollections(
  definition: BeanDefinition,
  parents: readonly BeanDefinition[],
  merging: ReadonlyMap<unknown, Tag>,
): void {
  for (const part of ['properties', 'args', 'namedArgs'] as const) {
    const values = (of: BeanDefinition) => (of[part] ?? {}) as Record<string, unknown>;
    for (const [key, own] of Object.entries(values(definition))) {
      const tag = merging.get(own);
      const parent = parents.find((each) => Object.hasOwn(values(each), key));
      if (tag && parent) values(definition)[key] = merge(values(parent)[key], own as object, tag);
    }
  }
}

function merge(inherited: unknown, own: object, tag: Tag): object {
  if (!inherited || Object.getPrototypeOf(inherited) !== Object.getPrototypeOf(own)) {
    throw badXml(
      tag,
      `<${tag.name}> cannot merge with the parent's value, which is of another kind.`,
      'Use the same element in both.',
    );
  }
  if (Array.isArray(own)) return [...(inherited as unknown[]), ...(own as unknown[])];
  if (own instanceof Set) return new Set([...(inherited as Set<unknown>), ...own]);
  if (own instanceof Map) return new Map([...(inherited as Map<unknown, unknown>), ...own]);
  return { ...inherited, ...own };
}
