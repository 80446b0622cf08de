import { defineAnnotation } from '../../annotations/index.js';
import type { AbstractClass } from '../../reflection/index.js';
import { Ordered, PriorityOrdered } from '../contracts/ordered.js';

/** The place of a bean in a list, among runners, listeners or post-processors. Lower comes first. */
export const Order = defineAnnotation<number, [order?: number]>('Order', {
  on: ['class', 'method'],
  value: (order = Ordered.LOWEST_PRECEDENCE) => order,
});

/** What to sort by. `declared` is the order in the bean's definition. */
export function rankOf(instance: unknown, declared?: number): number {
  const bean = instance as Partial<Ordered> | null | undefined;
  const type = bean?.constructor as AbstractClass | undefined;
  // A bean's own `getOrder(id)` has nothing to do with ordering.
  const own: unknown = typeof bean?.getOrder === 'function' && bean.getOrder.length === 0 ? bean.getOrder() : undefined;
  const order =
    typeof own === 'number' ? own : (declared ?? (type && Order.valuesOn(type)[0]) ?? Ordered.LOWEST_PRECEDENCE);
  return instance instanceof PriorityOrdered ? order - 2 ** 40 : order;
}

/** Sorts objects by PriorityOrdered, `getOrder` and `@Order`; equals keep their places. */
export function sortByOrder<T>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => rankOf(a) - rankOf(b));
}
