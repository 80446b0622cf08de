import { type AbstractClass, lineage } from '../reflection/index.js';

const declared = new WeakMap<AbstractClass, Set<string>>();

export function noteDecoratedField(owner: AbstractClass, name: string): void {
  declared.set(owner, (declared.get(owner) ?? new Set<string>()).add(name));
}

/** The instance fields that have any annotation, those of base classes first. Metadata alone cannot be listed. */
export function decoratedFieldsOf(type: AbstractClass): string[] {
  return lineage(type)
    .reverse()
    .flatMap((owner) => [...(declared.get(owner) ?? [])]);
}
