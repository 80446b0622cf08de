import { ambient } from '../connection/ambient.js';
import type { Connection, ExecuteOptions, StreamOptions } from '../connection/connection.js';
import { DataSource, type PoolStats } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import { type Driver, NONE } from '../session/session.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import { cancelMakingRoom } from './cancel-making-room.js';
import type { PoolSettings } from './data-source-options.js';
import { LeasePool } from './lease-pool.js';
import { PoolFailures } from './pool-failures.js';
import { PooledConnection } from './pooled-connection.js';
import { type Lease, SessionPool, type SessionSource } from './session-pool.js';
import { StatementExecutor } from './statement-executor.js';

export class PooledDataSource extends DataSource {
  readonly dialect: Dialect;
  readonly #executor: StatementExecutor;
  readonly #failures: PoolFailures;
  readonly #pool: LeasePool;
  readonly #max: number;

  constructor({ dialect, display }: DatabaseUrl, driver: Driver, settings: PoolSettings) {
    super();
    this.dialect = dialect;
    this.#max = settings.maximumPoolSize;
    this.#executor = new StatementExecutor(driver);
    this.#failures = new PoolFailures(display, settings.connectionTimeout, driver.embedded);
    this.#pool = new LeasePool(
      new SessionPool(this.#sessionSource(driver, settings), settings),
      settings,
      this.#failures,
    );
  }

  async getConnection(): Promise<Connection> {
    const lease = this.#pool.take() ?? (await this.#wait());
    return new PooledConnection(lease.session, this.#executor, () => this.#pool.give(lease));
  }

  override executeAutoCommit(
    sql: string,
    values: readonly unknown[] = NONE,
    options?: ExecuteOptions,
  ): Promise<StatementResult> {
    const lease = this.#pool.take();
    if (lease) return this.#runAndGiveBack(lease, sql, values, options);
    return this.#wait().then((awaited) => this.#runAndGiveBack(awaited, sql, values, options));
  }

  override streamAutoCommit(
    sql: string,
    values: readonly unknown[] = NONE,
    options?: StreamOptions,
  ): AsyncIterableIterator<ResultSet> {
    if (this.dialect.name === 'sqlite') return this.#streamSharing(sql, values, options);
    if (this.dialect.name === 'postgresql') return this.#streamInTransaction(sql, values, options);
    return super.streamAutoCommit(sql, values, options);
  }

  poolStats(): PoolStats {
    return this.#pool.stats();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #runAndGiveBack(
    lease: Lease,
    sql: string,
    values: readonly unknown[],
    options?: ExecuteOptions,
  ): Promise<StatementResult> {
    return this.#executor.run(lease.session, sql, values, options).then(
      (result) => {
        this.#giveBack(lease);
        return result;
      },
      (error: unknown) => {
        this.#giveBack(lease);
        throw this.#executor.translate(error, sql, values);
      },
    );
  }

  /** A statement may have begun a transaction, which the next borrower must not inherit. */
  #giveBack(lease: Lease): void {
    const { session } = lease;
    if (!session.inTransaction) return this.#pool.give(lease);
    new PooledConnection(session, this.#executor, () => this.#pool.give(lease)).release();
  }

  /** Waiting is hopeless where the caller's own transactions hold every connection. */
  #wait(): Promise<Lease> {
    let held: Set<unknown> | undefined;
    for (let frame = ambient.getStore(); frame; frame = frame.parent) {
      // A wrapper around this data source shows the same dialect object.
      if (frame.transaction?.active && frame.dataSource?.dialect === this.dialect)
        (held ??= new Set()).add(frame.transaction);
    }
    return held && held.size >= this.#max ? Promise.reject(this.#failures.selfDeadlock(this.#max)) : this.#pool.wait();
  }

  /** Only inside a transaction does PostgreSQL produce rows as they are asked for. */
  async *#streamInTransaction(
    sql: string,
    values: readonly unknown[],
    options?: StreamOptions,
  ): AsyncIterableIterator<ResultSet> {
    const connection = await this.getConnection();
    try {
      await connection.begin();
      yield* connection.stream(sql, values, options);
      await connection.commit();
    } finally {
      connection.release();
    }
  }

  /** SQLite's one connection is borrowed for each batch, so that the loop's body and other callers can use it too. */
  async *#streamSharing(
    sql: string,
    values: readonly unknown[],
    options?: StreamOptions,
  ): AsyncIterableIterator<ResultSet> {
    const borrowing = async <T>(work: (lease: Lease) => Promise<T>): Promise<T> => {
      const lease = this.#pool.take() ?? (await this.#wait());
      try {
        return await work(lease);
      } catch (error) {
        throw this.#executor.translate(error, sql, values);
      } finally {
        this.#pool.give(lease);
      }
    };
    const cursor = await borrowing(({ session }) => this.#executor.openCursor(session, sql, values, options));
    try {
      for (let batch; (batch = await borrowing(() => cursor.next()));) yield batch;
    } finally {
      await cursor.close();
    }
  }

  #sessionSource(driver: Driver, { connectionInitSql, connectionTestQuery }: PoolSettings): SessionSource {
    return {
      connect: async () => {
        const session = await driver.connect();
        const cancel = session.cancel?.bind(session);
        if (cancel) session.cancel = () => cancelMakingRoom(cancel, this.#pool);
        try {
          if (connectionInitSql) await this.#executor.run(session, connectionInitSql, NONE);
          // A test query that cannot work fails the start, and does not quietly discard every connection later.
          if (connectionTestQuery !== 'select 1') await this.#executor.run(session, connectionTestQuery, NONE);
          return session;
        } catch (error) {
          session.abort();
          throw error;
        }
      },
      check: async (session) => driver.embedded || this.#executor.run(session, connectionTestQuery, NONE),
    };
  }
}
