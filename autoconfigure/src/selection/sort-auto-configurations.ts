import { type Class, VernalError } from '@vernal/core';
import { simpleName } from '@vernal/core/support';
import {
  type AutoConfigurationReference,
  AutoConfigureAfter,
  AutoConfigureBefore,
  AutoConfigureOrder,
} from './auto-configuration.js';

export interface Candidate {
  readonly type: Class;
  readonly packageName: string;
}

/** A name is `Class`, `package#Class`, or a Java name that ends in `.Class`. */
export function refersTo(reference: AutoConfigurationReference, { type, packageName }: Candidate): boolean {
  if (typeof reference !== 'string') return reference === type;
  return reference.includes('#') ? reference === `${packageName}#${type.name}` : simpleName(reference) === type.name;
}

const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** By name, then by order, then by before and after: never by the order of discovery. */
export function sortAutoConfigurations(candidates: readonly Candidate[]): Candidate[] {
  const orderOf = ({ type }: Candidate) => AutoConfigureOrder.valuesOn(type)[0] ?? 0;
  const ranked = candidates.toSorted(
    (a, b) =>
      orderOf(a) - orderOf(b) || compareText(a.type.name, b.type.name) || compareText(a.packageName, b.packageName),
  );
  const follows = (later: Candidate, earlier: Candidate): boolean =>
    AutoConfigureAfter.valuesOn(later.type)
      .flat()
      .some((reference) => refersTo(reference, earlier)) ||
    AutoConfigureBefore.valuesOn(earlier.type)
      .flat()
      .some((reference) => refersTo(reference, later));

  const sorted = new Set<Candidate>();
  const place = (candidate: Candidate, path: readonly Candidate[]): void => {
    if (sorted.has(candidate)) return;
    if (path.includes(candidate)) throw cycleError([...path.slice(path.indexOf(candidate)), candidate]);
    for (const other of ranked)
      if (other !== candidate && follows(candidate, other)) place(other, [...path, candidate]);
    sorted.add(candidate);
  };
  for (const candidate of ranked) place(candidate, []);
  return [...sorted];
}

function cycleError(cycle: readonly Candidate[]): VernalError {
  const shown = cycle.map(({ type }) => type.name).join(' -> ');
  return new VernalError(
    'VERNAL_AUTO_CONFIGURATION_CYCLE',
    `Each of these auto-configurations must come after the next: ${shown}`,
    {
      action: 'Remove one @AutoConfigureBefore or @AutoConfigureAfter.',
    },
  );
}
