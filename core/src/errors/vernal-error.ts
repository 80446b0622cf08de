import type { Diagnosis } from './diagnosis.js';

export interface VernalErrorOptions {
  /** What the user should do about it. */
  readonly action?: string;
  readonly cause?: unknown;
  readonly diagnosis?: Diagnosis;
}

/**
 * The base of every error that Vernal raises. The message gives the cause and the place; a failed start prints it as
 * the Description, followed by the Action.
 *
 * @example
 * throw new VernalError('ACME_NO_REGION', 'acme.region is not set.', { action: 'Set acme.region.' });
 */
export class VernalError extends Error {
  /** Stable across releases, unlike the message. */
  readonly code: string;
  readonly action: string | undefined;
  /** Not enumerable, since it only repeats the message. */
  declare readonly diagnosis?: Diagnosis;

  constructor(code: string, message: string, { action, cause, diagnosis }: VernalErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.defineProperty(this, 'name', { value: new.target.name, configurable: true, writable: true });
    this.code = code;
    this.action = action;
    if (diagnosis) Object.defineProperty(this, 'diagnosis', { value: diagnosis, configurable: true, writable: true });
  }
}

/** The message of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message || thrown.name;
  return typeof thrown === 'object' && thrown !== null ? Object.prototype.toString.call(thrown) : String(thrown);
}
