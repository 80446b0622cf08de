import type { Member } from '../../annotations/index.js';
import { messageOf, VernalError } from '../../errors/index.js';
import { type Class, describeClass } from '../../reflection/index.js';
import {
  type Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  type ConditionSource,
  type ConditionTarget,
} from './condition.js';

/** The conditions written on a class or a method. Those that ask about beans come last. */
export function conditionsOn(type: Class, method?: Member): Condition[] {
  const written = Conditional.valuesOn(type, method);
  if (written.length === 0) return [];
  return written
    .flat()
    .map(toCondition)
    .sort((a, b) => Number(a.needsBeans ?? false) - Number(b.needsBeans ?? false));
}

function toCondition(source: ConditionSource): Condition {
  if (typeof source !== 'function') return source;
  const isConditionClass = typeof (source.prototype as Partial<Condition> | undefined)?.matches === 'function';
  return isConditionClass ? new (source as new () => Condition)() : { matches: source as Condition['matches'] };
}

export async function evaluateCondition(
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
      action: 'Correct the condition.',
      cause,
    });
  }
  return typeof outcome === 'boolean'
    ? { match: outcome, message: `${label} ${outcome ? 'matched' : 'did not match'}` }
    : outcome;
}
