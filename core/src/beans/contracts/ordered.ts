/** Lower comes first. `getOrder` wins over `@Order`. */
export interface Ordered {
  getOrder(): number;
}

export const Ordered = Object.freeze({ HIGHEST_PRECEDENCE: -(2 ** 31), LOWEST_PRECEDENCE: 2 ** 31 - 1 });

/** Comes before everything that is merely Ordered. */
export abstract class PriorityOrdered implements Ordered {
  abstract getOrder(): number;
}
