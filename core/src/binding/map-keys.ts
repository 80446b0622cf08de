import { findDescendants } from '../environment/lookup/find-property.js';
import { PropertyName, type Segment } from '../environment/lookup/property-name.js';
import { VariablesPropertySource } from '../environment/sources/variables-property-source.js';
import type { Position } from './bind-report.js';
import { ListType, ScalarType } from '../fields/types/property-type.js';
import type { ResolvedType } from '../fields/types/resolve-type.js';

export interface MapKey {
  readonly key: string;
  /** The property that holds its value. */
  readonly name: PropertyName;
}

/**
 * The keys of a map, in the order written, lowest source first. A variable's name has lost its spelling, so it takes
 * that of a file or of the defaults where it can.
 */
export function mapKeys({ name, sources }: Position, valueType: ResolvedType, defaults: readonly string[]): MapKey[] {
  const idOf = (steps: readonly Segment[]): string => steps.map(({ id }) => id).join('.');
  const entries = sources.toReversed().flatMap((source) =>
    findDescendants([source], name).map(({ rest }) => {
      const steps = keySteps(rest, valueType);
      const key = steps.map(({ text }) => text).join('.');
      return { key, steps, id: idOf(steps), isVariable: source instanceof VariablesPropertySource };
    }),
  );
  const spellings = new Map(defaults.map((key) => [idOf(PropertyName.of(String(key)).segments), key]));
  for (const { id, key, isVariable } of entries) if (!isVariable) spellings.set(id, key);

  const keys = new Map<string, MapKey>();
  for (const { id, key, steps, isVariable } of entries) {
    const spelling = isVariable ? spellings.get(id) : undefined;
    if (spelling !== undefined && keys.has(spelling)) continue;
    keys.set(spelling ?? key, { key: spelling ?? key, name: name.append(...steps) });
  }
  return [...keys.values()];
}

/** A scalar's key is all the rest of its name, a list's reaches to the index, and an object's is one step. */
function keySteps(rest: readonly Segment[], valueType: ResolvedType): readonly Segment[] {
  if (valueType instanceof ScalarType) return rest;
  if (!(valueType instanceof ListType)) return rest.slice(0, 1);
  const index = rest.findIndex(({ text }, position) => position > 0 && /^\d+$/.test(text));
  return index < 0 ? rest : rest.slice(0, index);
}
