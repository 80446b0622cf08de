import { messageOf, VernalError } from '../../errors/index.js';
import { describeClass, diagnosisOf } from '../../reflection/index.js';
import type { Condition, ConditionContext, ConditionOutcome, ConditionSource, ConditionTarget } from './condition.js';

/** A condition that always answers with an outcome, and says where it is written if it fails. */
export interface CheckedCondition extends Condition {
  matches(context: ConditionContext, target: ConditionTarget): Promise<ConditionOutcome>;
}

export function checkedCondition(source: ConditionSource): CheckedCondition {
  // A class is instantiated at each use, so that contexts share no state through it.
  return {
    get needsBeans() {
      return toCondition(source).needsBeans;
    },
    matches: (context, target) => evaluateCondition(toCondition(source), context, target),
  };
}

function toCondition(source: ConditionSource): Condition {
  if (typeof source !== 'function') return source;
  const isConditionClass = typeof (source.prototype as Partial<Condition> | undefined)?.matches === 'function';
  return isConditionClass ? new (source as new () => Condition)() : { matches: source as Condition['matches'] };
}

async function evaluateCondition(
  condition: Condition,
  context: ConditionContext,
  target: ConditionTarget,
): Promise<ConditionOutcome> {
  const name = condition.constructor === Object ? condition.matches.name : condition.constructor.name;
  const label = name && name !== 'matches' ? `the condition ${name}` : 'its condition';
  let outcome: boolean | ConditionOutcome;
  try {
    outcome = await condition.matches(context, target);
    if (typeof outcome !== 'boolean' && typeof outcome?.match !== 'boolean')
      throw new Error('it gave neither a boolean nor an outcome');
  } catch (cause) {
    if (cause instanceof VernalError) throw cause;
    const place = describeClass(target.type) + (target.method === undefined ? '' : `, method ${String(target.method)}`);
    throw new VernalError('VERNAL_CONDITION_FAILED', `${place}: ${label} failed: ${messageOf(cause)}`, {
      diagnosis: diagnosisOf(target.type),
      action: 'Correct the condition.',
      cause,
    });
  }
  return typeof outcome === 'boolean'
    ? { match: outcome, message: `${label} ${outcome ? 'matched' : 'did not match'}` }
    : outcome;
}
