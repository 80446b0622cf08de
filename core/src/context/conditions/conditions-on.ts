import type { Member } from '../../annotations/index.js';
import type { Class } from '../../reflection/index.js';
import type { CheckedCondition } from './checked-condition.js';
import { Conditional } from './conditional.js';

/** The conditions written on a class or a method. Those that ask about beans come last. */
export function conditionsOn(type: Class, method?: Member): CheckedCondition[] {
  return Conditional.valuesOn(type, method)
    .flat()
    .sort((a, b) => Number(a.needsBeans ?? false) - Number(b.needsBeans ?? false));
}
