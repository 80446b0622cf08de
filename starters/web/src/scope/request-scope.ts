import { Scope } from '@vernal/core';

/**
 * The bean is made for each request that uses it, and destroyed when that request ends. Singletons get a proxy.
 *
 * @example
 * @Component()
 * @RequestScope()
 * export class CurrentUser {
 *   name = 'anonymous';
 * }
 */
export function RequestScope(): ReturnType<typeof Scope> {
  return Scope('request');
}
