import type { Connection, Isolation } from './connection.js';

export type CompletionStatus = 'COMMITTED' | 'ROLLED_BACK' | 'UNKNOWN';

/** Callbacks around the end of a transaction. Each may be async. */
export interface TransactionSynchronization {
  /** Still inside the transaction: the place to flush. An error rolls back. */
  beforeCommit?(readOnly: boolean): unknown;
  /** Before a commit or a rollback. An error is logged. */
  beforeCompletion?(): unknown;
  /** Outside the transaction. An error reaches the caller, though the commit stands. */
  afterCommit?(): unknown;
  /** Outside the transaction. An error is logged. */
  afterCompletion?(status: CompletionStatus): unknown;
  /** Before a NESTED scope sets its savepoint: the place to flush. */
  savepoint?(): unknown;
  /** A NESTED scope is about to be rolled back: the place to forget what it read or queued. */
  savepointRollback?(): unknown;
}

/** What can run statements: a connection without the right to end its transaction or release it. */
export type StatementRunner = Pick<Connection, 'execute' | 'stream'>;

/** A running transaction. Its statements fail once it has ended. */
export interface Transaction extends StatementRunner {
  readonly name: string | undefined;
  readonly readOnly: boolean;
  readonly isolation: Isolation;
  /** `performance.now()` as it began, never later than its BEGIN: it sees all that was committed by then. */
  readonly startedAt: number;
  /** How many statements anybody has sent so far, by which a cache can tell that others have been at work. */
  readonly statementCount: number;
  /** Acts as soon as no NESTED call that runs beside the caller has the connection. */
  inTurn<T>(act: () => T | Promise<T>): Promise<T>;
  /** Something kept for the length of the transaction, such as a MyBatis session. */
  getResource<T>(key: object | symbol): T | undefined;
  bindResource(key: object | symbol, resource: unknown): void;
  registerSynchronization(synchronization: TransactionSynchronization): void;
}
