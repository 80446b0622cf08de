import { VernalError } from '../../errors/index.js';
import type { BeanDefinition } from './bean-definition.js';

/** As in Spring, these always come from the child. */
const NOT_INHERITED = ['abstract', 'dependsOn', 'primary', 'autowire', 'autowireCandidate'] as const;

/** A definition with what it inherits; undefined while one of its parents is not registered. */
export function mergeWithParents(
  name: string,
  definition: BeanDefinition,
  find: (parent: string, child: string) => BeanDefinition | undefined,
): BeanDefinition | undefined {
  const lineage = [name];
  const seen = new Set([definition]);
  let merged = definition;
  while (merged.parent !== undefined) {
    const parent = find(merged.parent, lineage.at(-1) ?? name);
    if (!parent) return undefined;
    if (seen.has(parent)) {
      const cycle = [...lineage, merged.parent].join(' -> ');
      throw new VernalError('VERNAL_BAD_BEAN_DEFINITION', `Bean definitions inherit from each other: ${cycle}.`, {
        action: 'Remove one of the parents.',
      });
    }
    lineage.push(merged.parent);
    seen.add(parent);
    merged = inherit(merged, parent);
  }
  return merged;
}

function inherit(child: BeanDefinition, parent: BeanDefinition): BeanDefinition {
  const inherited = { ...parent };
  for (const key of NOT_INHERITED) delete inherited[key];
  const length = Math.max(child.args?.length ?? 0, parent.args?.length ?? 0);
  return {
    ...inherited,
    ...Object.fromEntries(Object.entries(child).filter(([, value]) => value !== undefined)),
    parent: parent.parent,
    args: Array.from({ length }, (_, index) => (child.args?.[index] === undefined ? parent : child).args?.[index]),
    namedArgs: { ...parent.namedArgs, ...child.namedArgs },
    properties: { ...parent.properties, ...child.properties },
  };
}
