import { bind, type Class, Conditional, type ConfigurationContext, getLogger, listOf, VernalError } from '@vernal/core';
import { didYouMean } from '@vernal/core/support';
import { AutoConfiguration, type AutoConfigurationReference } from './auto-configuration.js';
import { type Candidate, refersTo, sortAutoConfigurations } from './sort-auto-configurations.js';

const EXCLUDE = 'spring.autoconfigure.exclude';

/** The candidates that are not excluded, in the order in which to apply them. */
export function selectAutoConfigurations(
  candidates: readonly Candidate[],
  excluded: readonly AutoConfigurationReference[],
  { environment, report }: ConfigurationContext,
): Class[] {
  const exclusions = [
    ...excluded.map((reference) => ({ reference, by: 'the exclude option' })),
    ...(bind(environment, EXCLUDE, listOf(String)) ?? []).map((reference) => ({ reference, by: EXCLUDE })),
  ];
  for (const { reference, by } of exclusions) checkExclusion(reference, by, candidates);

  const exclusionOf = (candidate: Candidate) => exclusions.find(({ reference }) => refersTo(reference, candidate));
  for (const candidate of candidates) {
    const { type } = candidate;
    const by = exclusionOf(candidate)?.by;
    if (by) {
      const outcome = {
        match: false,
        message: `${type.name} is excluded by ${by}`,
        remedy: `Remove ${type.name} from ${by}`,
      };
      report.record({ type, status: 'excluded', outcomes: [outcome] });
    } else if (Conditional.valuesOn(type).flat().length === 0 && !report.entries.some((entry) => entry.type === type)) {
      report.record({ type, status: 'matched', outcomes: [] });
    }
  }
  // The excluded are sorted too: A after B after C still puts A after C without B.
  return sortAutoConfigurations(candidates)
    .filter((candidate) => !exclusionOf(candidate))
    .map(({ type }) => type);
}

function checkExclusion(reference: AutoConfigurationReference, by: string, candidates: readonly Candidate[]): void {
  if (candidates.some((candidate) => refersTo(reference, candidate))) return;
  if (typeof reference === 'string') {
    // Not an error: one configuration file may serve applications with different starters.
    const hint = didYouMean(
      reference.split(/[.#]/).at(-1) ?? '',
      candidates.map(({ type }) => type.name),
    );
    getLogger('vernal.autoconfigure').warn(`${by} names ${reference}, which no starter provides.${hint}`);
  } else if (AutoConfiguration.valuesOn(reference).length === 0) {
    throw new VernalError(
      'VERNAL_BAD_EXCLUSION',
      `${reference.name} cannot be excluded: it is not an auto-configuration.`,
      {
        action: "Remove it from exclude. To leave a component out, use a scan's excludeFilters.",
      },
    );
  }
}
