import type { BeanType } from '../../beans/index.js';
import type { Absence } from '../../beans/injection/candidate-finder.js';
import type { ConditionEntry, ConditionReport } from '../conditions/condition-report.js';
import { offersOf } from './bean-offers.js';

/** The classes and methods that would have defined a bean, with the condition that stopped each. */
export function explainAbsence(
  report: ConditionReport,
  wanted: BeanType | string,
  path: readonly ConditionEntry[] = [],
): Absence[] {
  const name = typeof wanted === 'string' ? `'${wanted}'` : `the ${wanted.name}`;
  const what = path.length === 0 ? 'one' : name;
  return report.entries
    .filter((entry) => entry.status !== 'matched' && !path.includes(entry))
    .flatMap((entry) => {
      const outcome = entry.outcomes.at(-1);
      return providersOf(entry, wanted).flatMap((label) => [
        { reason: `${label} would provide ${what}, but ${outcome?.message}.`, remedy: outcome?.remedy },
        ...(outcome?.missingBeans ?? []).flatMap((missing) => explainAbsence(report, missing, [...path, entry])),
      ]);
    });
}

function providersOf(entry: ConditionEntry, wanted: BeanType | string): string[] {
  const { beans, registrars } = offersOf(entry);
  const isName = typeof wanted === 'string';
  const labels = beans
    .filter(({ names, types }) => (isName ? names.includes(wanted) : types.includes(wanted)))
    .map(({ owner, method }) => (method === undefined ? owner.name : `${owner.name}.${String(method)}`));
  const wouldRegister = !isName && registrars.some((registrar) => registrar.wouldRegister?.(wanted));
  return wouldRegister ? [...labels, entry.type.name] : labels;
}
