import { defineAnnotation } from '../../annotations/index.js';
import { type CheckedCondition, checkedCondition } from './checked-condition.js';
import type { ConditionSource } from './condition.js';

/**
 * Registers a class or a @Bean method only if every condition matches. Each is an object, a class or a function.
 *
 * @example
 * @Conditional(() => process.platform === 'linux')
 */
export const Conditional = defineAnnotation<CheckedCondition[], ConditionSource[]>('Conditional', {
  on: ['class', 'method'],
  value: (...conditions) => conditions.map(checkedCondition),
});
