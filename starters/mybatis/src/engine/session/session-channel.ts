import {
  type BeginOptions,
  type Connection,
  currentTransaction,
  type DataSource,
  type DialectName,
  type ExecuteOptions,
  type ResultSet,
  type StatementResult,
  type Transaction,
  type StreamOptions,
} from '@vernal/starter-jdbc';
import { AmbientChannel, type Channel, pinnedChannel } from '../execute/channel.js';
import { MybatisError } from '../model/mybatis-error.js';

/** A session's connection: borrowed at its first statement, and given back when its transaction ends. */
export class SessionChannel implements Channel {
  readonly #dataSource: DataSource;
  /** Nothing, where each statement commits by itself. */
  readonly #begin: BeginOptions | undefined;
  readonly #joins: boolean;
  readonly #cursors = new Set<AsyncIterableIterator<ResultSet>>();
  #connection: Promise<Connection> | undefined;
  #closed = false;

  constructor(dataSource: DataSource, begin: BeginOptions | undefined, joins = true) {
    this.#dataSource = dataSource;
    this.#begin = begin;
    this.#joins = joins;
  }

  get dialect(): DialectName {
    return this.#dataSource.dialect.name;
  }

  get autoCommit(): boolean {
    return this.#begin === undefined;
  }

  get inTransaction(): boolean {
    return !this.autoCommit || this.surrounding !== undefined;
  }

  /** The caller's transaction, which the session joins unless it has a connection already. */
  get surrounding(): Transaction | undefined {
    return this.#connection || !this.#joins ? undefined : currentTransaction(this.#dataSource);
  }

  /** For lazy associations. With no connection in hand, the session should not borrow one that nothing gives back. */
  get afterClose(): Channel {
    return this.#connection ? this : new AmbientChannel(this.#dataSource);
  }

  assertOpen(): void {
    if (!this.#closed) return;
    throw new MybatisError('VERNAL_SESSION_CLOSED', 'The SqlSession is closed.', {
      action: 'Await its statements before closing it, or open another.',
    });
  }

  execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    return this.withConnection((connection) => connection.execute(sql, values, options));
  }

  async *stream(sql: string, values?: readonly unknown[], options?: StreamOptions): AsyncIterableIterator<ResultSet> {
    const batches = await this.withConnection(async (connection) => connection.stream(sql, values, options));
    this.#cursors.add(batches);
    try {
      yield* batches;
      if (this.#cursors.has(batches)) return;
      throw new MybatisError('VERNAL_SESSION_CLOSED', "The session's transaction ended before its cursor did.", {
        action: 'Finish the loop before calling commit, rollback or close.',
      });
    } finally {
      this.#cursors.delete(batches);
    }
  }

  async withConnection<T>(work: (connection: Channel) => Promise<T>): Promise<T> {
    this.assertOpen();
    return work(pinnedChannel(this, this.surrounding ?? (await (this.#connection ??= this.#borrow()))));
  }

  async end(how: 'commit' | 'rollback'): Promise<void> {
    const borrowed = this.#connection;
    this.#connection = undefined;
    // A failure to connect has already reached the statement that caused it.
    const connection = await borrowed?.catch(() => undefined);
    if (!connection) return;
    try {
      const cursors = [...this.#cursors];
      this.#cursors.clear();
      for (const cursor of cursors) await cursor.return?.();
      if (this.#begin) await connection[how]();
    } finally {
      connection.release();
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.end('rollback');
  }

  async #borrow(): Promise<Connection> {
    let connection: Connection | undefined;
    try {
      connection = await this.#dataSource.getConnection();
      if (this.#begin) await connection.begin(this.#begin);
      return connection;
    } catch (error) {
      connection?.release();
      this.#connection = undefined;
      throw error;
    }
  }
}
