import { getLogger, messageOf } from '@vernal/core/support';
import type { PoolStats } from '../connection/data-source.js';
import { CannotGetConnectionError } from '../errors/index.js';
import { isConnectionLimit } from './refusals.js';

const WARNING_INTERVAL_MILLIS = 60_000;
const LIMIT_ACTION = "Raise the server's connection limit, or lower maximum-pool-size here or in its other clients.";

/** The ways in which a pool fails to lend a connection. */
export class PoolFailures {
  readonly #url: string;
  readonly #timeout: number;
  readonly #embedded: boolean;
  #warnedOfRefusalAt = -Infinity;

  constructor(url: string, timeout: number, embedded: boolean) {
    this.#url = url;
    this.#timeout = timeout;
    this.#embedded = embedded;
  }

  unreachable(cause: unknown): CannotGetConnectionError {
    const check = this.#embedded
      ? 'Check that the folder exists, and that the file is a SQLite database that this process may open.'
      : 'Check that the database is running, and that the URL (spring.datasource.url), its TLS options, the username and the password are right.';
    return new CannotGetConnectionError('VERNAL_CANNOT_CONNECT', `Cannot connect to ${this.#url}: ${reasonOf(cause)}`, {
      action: isConnectionLimit(cause) ? LIMIT_ACTION : check,
      cause,
    });
  }

  /** `refusal` is why the pool could not grow, if it tried to. */
  timedOut({ active, pending, max }: PoolStats, refusal: unknown): CannotGetConnectionError {
    if (active === 0) return this.unreachable(refusal ?? new Error(`no answer in ${this.#timeout} ms`));
    const message = `No connection to ${this.#url} came free in ${this.#timeout} ms: ${active} of ${max} are in use, with ${pending} waiting.`;
    if (refusal) {
      const refused = `${message} The server refuses more: ${reasonOf(refusal)}`;
      const action = isConnectionLimit(refusal)
        ? LIMIT_ACTION
        : 'Check the connection limit of any proxy before the server, and that the credentials are still right.';
      return new CannotGetConnectionError('VERNAL_POOL_EXHAUSTED', refused, { action, cause: refusal });
    }
    return new CannotGetConnectionError('VERNAL_POOL_EXHAUSTED', message, {
      action:
        'Look for long transactions, unreleased connections and REQUIRES_NEW calls, which need a second connection; or raise maximum-pool-size.',
    });
  }

  selfDeadlock(max: number): CannotGetConnectionError {
    const pool = max === 1 ? 'the only connection' : `all ${max} connections`;
    return new CannotGetConnectionError(
      'VERNAL_POOL_DEADLOCK',
      `This call needs a connection to ${this.#url} of its own, but the transaction that it was called from holds ${pool}.`,
      {
        action: this.#embedded
          ? 'SQLite has one writer: use REQUIRED or NESTED in place of REQUIRES_NEW or NOT_SUPPORTED, or do the work after the commit.'
          : 'Raise maximum-pool-size, or use REQUIRED or NESTED in place of REQUIRES_NEW or NOT_SUPPORTED.',
      },
    );
  }

  closed(): CannotGetConnectionError {
    return new CannotGetConnectionError('VERNAL_DATA_SOURCE_CLOSED', `The data source for ${this.#url} is closed.`, {
      action: 'Await all database work before closing the data source or the application.',
    });
  }

  warnOfLeak(count: number): void {
    getLogger('vernal.jdbc').warn(`Cutting ${count} connection(s) to ${this.#url} that are still in use at close.`);
  }

  warnOfRefusal(refusal: unknown): void {
    if (performance.now() - this.#warnedOfRefusalAt < WARNING_INTERVAL_MILLIS) return;
    this.#warnedOfRefusalAt = performance.now();
    getLogger('vernal.jdbc').warn(`${this.#url} refuses another connection, so callers wait: ${reasonOf(refusal)}`);
  }
}

/** A host with several addresses fails with one error for each, and no message of its own. */
function reasonOf(cause: unknown): string {
  return messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
}
