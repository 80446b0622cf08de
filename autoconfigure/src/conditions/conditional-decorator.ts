import { type Condition, Conditional, type ConditionOutcome, type Decorator, VernalError } from '@vernal/core';

export function conditional(matches: Condition['matches'], needsBeans = false): Decorator {
  return Conditional({ matches, needsBeans });
}

/** Matches if every finding does. The message tells of those that decided it. */
export function allOf(findings: readonly ConditionOutcome[]): ConditionOutcome {
  const failed = findings.filter(({ match }) => !match);
  const remedies = failed.flatMap(({ remedy }) => remedy ?? []);
  return {
    match: failed.length === 0,
    message: (failed.length > 0 ? failed : findings).map(({ message }) => message).join(' and '),
    remedy: remedies.length > 0 ? remedies.join('; ') : undefined,
    missingBeans: failed.flatMap(({ missingBeans = [] }) => missingBeans),
  };
}

/** A condition with nothing to test would always match, which nobody means. */
export function requireSome<T>(decorator: string, items: readonly T[]): readonly T[] {
  if (items.length > 0 && items.every(Boolean)) return items;
  throw new VernalError(
    'VERNAL_BAD_CONDITION',
    `@${decorator} was given nothing to test, or an empty or undefined value.`,
    {
      action: 'Say what it should test. An undefined class may come from an import cycle.',
    },
  );
}
