import { VernalError, type VernalErrorOptions } from '@vernal/core/support';

export interface DataAccessErrorOptions extends VernalErrorOptions {
  readonly sql?: string;
  readonly sqlState?: string;
  readonly vendorCode?: string;
}

/** The root of the errors that a statement or a connection can raise, whichever driver is underneath. */
export class DataAccessError extends VernalError {
  /** The statement, with placeholders in place of its values. */
  readonly sql: string | undefined;
  /** The five-character SQLSTATE, where the database has one. */
  readonly sqlState: string | undefined;
  /** The driver's own code, such as `ER_DUP_ENTRY`. */
  readonly vendorCode: string | undefined;

  constructor(code: string, message: string, options: DataAccessErrorOptions = {}) {
    super(code, message, options);
    this.sql = options.sql;
    this.sqlState = options.sqlState;
    this.vendorCode = options.vendorCode;
  }
}

/** A constraint was broken, or a value does not fit its column. */
export class DataIntegrityViolationError extends DataAccessError {}
/** A primary key or a unique constraint was broken. */
export class DuplicateKeyError extends DataIntegrityViolationError {}
/** The SQL is malformed, or names something that does not exist. */
export class BadSqlGrammarError extends DataAccessError {}
/** Another transaction was in the way; running the whole transaction again may succeed. */
export class ConcurrencyFailureError extends DataAccessError {}
/** The database chose this transaction as the loser of a deadlock. */
export class DeadlockError extends ConcurrencyFailureError {}
/** A lock was not granted in time. */
export class CannotAcquireLockError extends ConcurrencyFailureError {}
/** The statement ran past its timeout and was cancelled. */
export class QueryTimeoutError extends DataAccessError {}
/** The connection was lost. */
export class DataAccessResourceFailureError extends DataAccessError {}
/** The database is unreachable, refuses the login, or the pool has no connection to give. */
export class CannotGetConnectionError extends DataAccessResourceFailureError {}
/** The call itself is wrong, such as a value that cannot be bound. */
export class InvalidDataAccessApiUsageError extends DataAccessError {}
/** A query gave more or fewer rows than the caller asked for. */
export class IncorrectResultSizeDataAccessError extends DataAccessError {}
/** A query gave no row where one was needed. */
export class EmptyResultDataAccessError extends IncorrectResultSizeDataAccessError {}
