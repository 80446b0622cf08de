import type { CheckedCondition } from '../conditions/checked-condition.js';
import type { ConditionOutcome, ConditionTarget } from '../conditions/condition.js';
import type { ConfigurationContext } from './import-contracts.js';

/** Asks the conditions until one does not match, and records their answers in the report. */
export async function evaluateConditions(
  conditions: readonly CheckedCondition[],
  context: ConfigurationContext,
  target: ConditionTarget,
): Promise<boolean> {
  const outcomes: ConditionOutcome[] = [];
  for (const condition of conditions) {
    outcomes.push(await condition.matches(context, target));
    if (!outcomes.at(-1)?.match) break;
  }
  const isMatch = outcomes.every(({ match }) => match);
  context.report.record({
    type: target.type,
    method: target.method,
    status: isMatch ? 'matched' : 'unmatched',
    outcomes,
  });
  return isMatch;
}
