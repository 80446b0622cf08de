import type { ListedProperty } from '../../environment/index.js';

export interface CheckOutcome {
  readonly errors: readonly unknown[];
  /** The properties that nothing asked for. */
  readonly unread?: readonly ListedProperty[];
  /** Those of the `@ConfigurationProperties` beans. */
  readonly prefixes?: readonly string[];
}

/** What `vernal check` puts in a process before its entry module runs. Not for applications. */
export interface CheckHook {
  /** Added to the application's own arguments. */
  readonly args: readonly string[];
  /** Ends the process, so that nothing after `run()` happens. */
  finish(outcome: CheckOutcome): Promise<never>;
}

/** Registered, since the command and the application may each have their own copy of this package. */
export const CHECK = Symbol.for('vernal.check');

export function checkHook(): CheckHook | undefined {
  return Reflect.get(globalThis, CHECK) as CheckHook | undefined;
}
