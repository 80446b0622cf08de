import { applyDecorators } from './apply-decorators.js';
import type { Decorator } from './define-annotation.js';

/**
 * One decorator that applies several, as if they were written in this order.
 *
 * @example
 * const DevService = () => composeDecorators(Service(), Profile('dev'));
 */
export function composeDecorators(...decorators: readonly ((...args: never[]) => unknown)[]): Decorator {
  return (target, member, detail) => applyDecorators(decorators, target, member, detail);
}
