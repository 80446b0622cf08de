import type { Decorator } from './define-annotation.js';

/**
 * One decorator that applies several, as if they were written in this order.
 *
 * @example
 * const DevService = () => composeDecorators(Service(), Profile('dev'));
 */
export function composeDecorators(...decorators: readonly ((...args: never[]) => unknown)[]): Decorator {
  return (target, member, detail) => {
    for (const decorator of decorators.toReversed()) (decorator as Decorator)(target, member, detail);
  };
}
