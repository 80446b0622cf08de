import { getLogger, messageOf } from '@vernal/core/support';
import type { PoolStats } from '../connection/data-source.js';
import { CannotGetConnectionError } from '../errors/index.js';

/** The ways in which a pool fails to lend a connection. */
export class PoolFailures {
  readonly #url: string;
  readonly #timeout: number;
  readonly #embedded: boolean;

  constructor(url: string, timeout: number, embedded: boolean) {
    this.#url = url;
    this.#timeout = timeout;
    this.#embedded = embedded;
  }

  unreachable(cause: unknown): CannotGetConnectionError {
    // A host with several addresses fails with one error for each, and no message of its own.
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    return new CannotGetConnectionError('VERNAL_CANNOT_CONNECT', `Cannot connect to ${this.#url}: ${reason}`, {
      action: this.#embedded
        ? 'Check that the folder exists, and that the file is a SQLite database that this process may open.'
        : 'Check that the database is running, and that the URL (spring.datasource.url), its TLS options, the username and the password are right.',
      cause,
    });
  }

  timedOut({ active, pending, max }: PoolStats): CannotGetConnectionError {
    if (active === 0) return this.unreachable(new Error(`no answer in ${this.#timeout} ms`));
    return new CannotGetConnectionError(
      'VERNAL_POOL_EXHAUSTED',
      `No connection to ${this.#url} came free in ${this.#timeout} ms: ${active} of ${max} are in use, with ${pending} waiting.`,
      {
        action:
          'Look for long transactions, unreleased connections and REQUIRES_NEW calls, which need a second connection; or raise maximum-pool-size.',
      },
    );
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
}
