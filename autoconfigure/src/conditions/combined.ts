import { Conditional, type ConditionOutcome, type Decorator, VernalError } from '@vernal/core';
import { allOf, conditional, requireSome } from './conditional-decorator.js';

type Quantifier = 'Any' | 'All' | 'None';

/** A decorator shows its conditions only by being applied. */
function conditionsOf(part: Decorator, owner: string): ReturnType<typeof Conditional.valuesOn>[number] {
  class Holder {}
  if (typeof part === 'function') part(Holder);
  const conditions = Conditional.valuesOn(Holder).flat();
  if (conditions.length > 0) return conditions;
  throw new VernalError('VERNAL_BAD_CONDITION', `@${owner} was given something that is not a condition decorator.`, {
    action: "Pass decorators such as ConditionalOnProperty('a'), and wrap your own condition in Conditional().",
  });
}

function decide(quantifier: Quantifier, outcomes: readonly ConditionOutcome[]): ConditionOutcome {
  const held = outcomes.filter(({ match }) => match).length;
  const match = { Any: held > 0, All: held === outcomes.length, None: held === 0 }[quantifier];
  const parts = outcomes.map((outcome) => `${outcome.match ? 'met' : 'not met'}: ${outcome.message}`);
  const message = `${quantifier.toLowerCase()} of these must be met (${parts.join('; ')})`;
  if (match || quantifier === 'None') return { match, message };
  const all = { ...allOf(outcomes), message };
  if (quantifier === 'All') return all;
  return { ...all, remedy: outcomes.flatMap(({ remedy }) => remedy ?? []).join(', or: ') || undefined };
}

function combine(quantifier: Quantifier, decorators: readonly Decorator[]): Decorator {
  const owner = `ConditionalOn${quantifier}`;
  const parts = requireSome(owner, decorators).map((part) => conditionsOf(part, owner));
  return conditional(
    async (context, target) => {
      const outcomes = parts.map(async (part) =>
        allOf(await Promise.all(part.map((condition) => condition.matches(context, target)))),
      );
      return decide(quantifier, await Promise.all(outcomes));
    },
    parts.flat().some(({ needsBeans }) => needsBeans),
  );
}

/**
 * Matches if at least one of these condition decorators does. Every part is evaluated, so that the report tells each.
 *
 * @example
 * @ConditionalOnAny(ConditionalOnProperty('cache.url'), ConditionalOnClass('ioredis'))
 */
export function ConditionalOnAny(...parts: readonly Decorator[]): Decorator {
  return combine('Any', parts);
}

/** Matches if each of these condition decorators does. It groups them inside Any or None. */
export function ConditionalOnAll(...parts: readonly Decorator[]): Decorator {
  return combine('All', parts);
}

/** Matches if none of these condition decorators does. */
export function ConditionalOnNone(...parts: readonly Decorator[]): Decorator {
  return combine('None', parts);
}
