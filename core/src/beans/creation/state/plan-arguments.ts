import { didYouMean } from '../../../errors/index.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import type { Dependency } from '../../injection/dependency.js';
import { type InjectionPoint, readDependency } from '../../injection/read-dependency.js';
import { badDefinition } from './creation-errors.js';

/** One argument of a constructor or factory: given by the definition, or autowired. */
export type Argument =
  | { readonly dependency: Dependency }
  | { readonly dependency?: undefined; readonly value: unknown; readonly type: unknown; readonly place: string };

export function planArguments(
  record: BeanRecord,
  points: readonly InjectionPoint[],
  names: () => readonly (string | undefined)[],
): Argument[] {
  const { args, namedArgs } = record.definition;
  if (!args && !namedArgs) return points.map((point) => ({ dependency: readDependency(point) }));
  const given = [...(args ?? [])];
  for (const [name, value] of Object.entries(namedArgs ?? {})) {
    const index = names().indexOf(name);
    if (index < 0) {
      const hint = didYouMean(
        name,
        names().flatMap((each) => each ?? []),
      );
      throw badDefinition(record, `has no parameter '${name}'.${hint}`, 'Correct the name, or give it by position.');
    }
    given[index] = value;
  }
  const planned: Argument[] = [];
  for (let index = 0; index < Math.max(points.length, given.length); index++) {
    const point = points[index];
    if (point && given[index] === undefined) planned.push({ dependency: readDependency(point) });
    else planned.push({ value: given[index], type: point?.designType, place: `parameter ${index + 1}` });
  }
  return planned;
}
