import { ambient, type AmbientTransaction, type Frame } from '../connection/ambient.js';
import type { ExecuteOptions, Isolation, StreamOptions } from '../connection/connection.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import type { StatementRunner, TransactionSynchronization } from '../connection/transaction.js';
import { IllegalTransactionStateError, TransactionTimedOutError } from '../errors/index.js';
import { countStatement, uncountIfRefused } from './count-statement.js';
import { countQueuedWrite } from './joined-call.js';
import type { TransactionDefinition } from './transaction-definition.js';

/** How long work waits for a NESTED call beside it, which might in turn be waiting for that work. */
const NESTED_WAIT_SECONDS = 30;

/** What a transaction needs to know of a scope. */
interface ScopeFrame {
  readonly open: boolean;
}

/**
 * A transaction on one connection. Savepoints form a stack, so while a NESTED scope is open, statements from outside it
 * wait: a rollback to its savepoint would otherwise undo them too.
 */
export class RunningTransaction implements AmbientTransaction {
  readonly name: string | undefined;
  readonly readOnly: boolean;
  readonly isolation: Isolation;
  readonly startedAt: number;
  readonly synchronizations: TransactionSynchronization[] = [];
  /** When its timeout is up, by `performance.now()`. */
  readonly deadline: number | undefined;
  active = true;
  statementCount = 0;
  lastStatement: Promise<unknown> | undefined;
  /** How many of the synchronizations have had their `beforeCommit`. */
  preparedCount = 0;
  readonly #connection: StatementRunner;
  #resources: Map<object | symbol, unknown> | undefined;
  /** The scope that has the connection, once any has been NESTED. */
  #innermost: ScopeFrame | undefined;
  #waiters: (() => void)[] = [];

  constructor(
    connection: StatementRunner,
    { name, readOnly = false, isolation = 'DEFAULT', timeout = -1 }: TransactionDefinition,
    startedAt: number,
  ) {
    this.startedAt = startedAt;
    this.#connection = connection;
    this.name = name;
    this.readOnly = readOnly;
    this.isolation = isolation;
    this.deadline = timeout > 0 ? performance.now() + timeout * 1000 : undefined;
  }

  /** For messages. */
  get title(): string {
    return this.name ? `The transaction of ${this.name}` : 'The transaction';
  }

  execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    this.statementCount++;
    const writer = countStatement(this, sql);
    const result =
      this.active && !this.#innermost && !this.deadline
        ? this.#connection.execute(sql, values, options)
        : this.whenFree(() => this.#connection.execute(sql, values, this.#withinDeadline(options)));
    this.lastStatement = result;
    return writer ? uncountIfRefused(writer, sql, result) : result;
  }

  async *stream(sql: string, values?: readonly unknown[], options?: StreamOptions): AsyncIterableIterator<ResultSet> {
    this.statementCount++;
    countStatement(this, sql);
    const batches = this.#connection.stream(sql, values, this.#withinDeadline(options));
    try {
      for (let step; !(step = await this.whenFree(() => batches.next())).done;) yield step.value;
    } finally {
      await batches.return?.();
    }
  }

  getResource<T>(key: object | symbol): T | undefined {
    return this.#resources?.get(key) as T | undefined;
  }

  bindResource(key: object | symbol, resource: unknown): void {
    (this.#resources ??= new Map()).set(key, resource);
  }

  registerSynchronization(synchronization: TransactionSynchronization): void {
    this.assertActive();
    if (!this.synchronizations.includes(synchronization)) this.synchronizations.push(synchronization);
  }

  assertActive(): void {
    if (this.active && (!this.#innermost || this.#callerScope()?.open !== false)) return;
    throw new IllegalTransactionStateError(
      'VERNAL_TRANSACTION_ENDED',
      `${this.title}${this.active ? ' has left its NESTED call' : ' has ended'}, but work that began in it is still running.`,
      { action: 'Await that work inside the transaction, or give it its own with REQUIRES_NEW or NOT_SUPPORTED.' },
    );
  }

  assertInTime(): void {
    if (this.deadline === undefined || performance.now() < this.deadline) return;
    throw new TransactionTimedOutError('VERNAL_TRANSACTION_TIMED_OUT', `${this.title} ran past its timeout.`, {
      action: 'Do less in the transaction, or raise its timeout, which is in seconds.',
    });
  }

  /** Whether a NESTED scope is open inside this one. */
  isBusy(scope: ScopeFrame | undefined): boolean {
    return this.#innermost !== undefined && scope !== undefined && scope !== this.#innermost;
  }

  inTurn<T>(act: () => T | Promise<T>): Promise<T> {
    // Whatever flushes at a savepoint, as a MyBatis batch does, holds updates back. It queues them in its turn.
    if (this.synchronizations.some((each) => 'savepoint' in each)) countQueuedWrite(this);
    return this.whenFree(act);
  }

  /** Acts as soon as the caller's scope has the connection, with no gap in which another could take it. */
  async whenFree<T>(act: () => T | Promise<T>): Promise<T> {
    this.assertActive();
    while (this.isBusy(this.#callerScope())) {
      await this.#nextHandOver();
      this.assertActive();
    }
    this.assertInTime();
    return act();
  }

  handTo(scope: ScopeFrame): void {
    this.#innermost = scope;
    this.wakeWaiters();
  }

  end(): void {
    this.active = false;
    // A timer that began in the transaction keeps it alive, and must not keep these rows too.
    this.lastStatement = undefined;
    this.wakeWaiters();
  }

  /** Calls back once: when the connection changes hands, a call that is waited for ends, or the transaction does. */
  onNextChange(wake: () => void): void {
    this.#waiters.push(wake);
  }

  wakeWaiters(): void {
    if (this.#waiters.length > 0) for (const wake of this.#waiters.splice(0)) wake();
  }

  #callerScope(): ScopeFrame | undefined {
    let frame: Frame | undefined = ambient.getStore();
    while (frame && frame.transaction !== this) frame = frame.parent;
    return frame as ScopeFrame | undefined;
  }

  #nextHandOver(): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const message = `${this.title} has waited ${NESTED_WAIT_SECONDS} seconds for a NESTED call that runs beside other work.`;
        const action = 'Await the NESTED call by itself, and do not let it await work that began outside it.';
        reject(new TransactionTimedOutError('VERNAL_NESTED_TRANSACTION_BUSY', message, { action }));
      }, NESTED_WAIT_SECONDS * 1000);
      this.onNextChange(() => resolve(clearTimeout(timer)));
    });
  }

  #withinDeadline<T extends { timeout?: number }>(options: T | undefined): T | undefined {
    const deadline = this.deadline;
    if (deadline === undefined) return options;
    return {
      ...options,
      // Read when the statement's turn comes, or each one in a queue would be given all the time that was left.
      get timeout() {
        const left = Math.max(1, deadline - performance.now());
        return Math.min(left, options?.timeout || left);
      },
    } as T;
  }
}
