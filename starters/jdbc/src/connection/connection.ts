import type { ResultSet, StatementResult } from './statement-result.js';

export interface ExecuteOptions {
  /** Milliseconds, after which the statement is cancelled on the server. */
  readonly timeout?: number;
  /**
   * The generated columns to give back, by name; `true` means the table's own generated key. MySQL can report only
   * its auto-increment column, so each of its key rows has one value.
   */
  readonly generatedKeys?: boolean | readonly string[];
  /** It only finds something out, and may well fail, so the SQL monitor leaves it out. */
  readonly isProbe?: boolean;
}

export interface StreamOptions {
  /** Rows in a batch, at most. The default is 1,000. */
  readonly fetchSize?: number;
  /** Milliseconds that the database may take over one batch. */
  readonly timeout?: number;
}

/** Spring's constants, for those who prefer `Isolation.SERIALIZABLE` to `'SERIALIZABLE'`. */
export const Isolation = Object.freeze({
  DEFAULT: 'DEFAULT',
  READ_UNCOMMITTED: 'READ_UNCOMMITTED',
  READ_COMMITTED: 'READ_COMMITTED',
  REPEATABLE_READ: 'REPEATABLE_READ',
  SERIALIZABLE: 'SERIALIZABLE',
});

export type Isolation = keyof typeof Isolation;

export interface BeginOptions {
  readonly isolation?: Isolation;
  readonly readOnly?: boolean;
}

/** A connection on loan from a {@link DataSource}. Its statements run one after another, in the order of the calls. */
export interface Connection {
  /** Runs a statement with `?` placeholders. Failures are {@link DataAccessError}s. */
  execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult>;
  /** Yields a query's rows in batches, in constant memory. Leaving the loop early is safe. */
  stream(sql: string, values?: readonly unknown[], options?: StreamOptions): AsyncIterableIterator<ResultSet>;
  begin(options?: BeginOptions): Promise<void>;
  /** Rejects with {@link UnexpectedRollbackError} where the database rolled back instead. */
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Gives the connection back, rolling back what is not committed. It cannot be used afterwards. */
  release(): void;
}
