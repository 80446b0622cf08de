import type { Connection, ExecuteOptions, StreamOptions } from './connection.js';
import type { Dialect } from './dialect.js';
import type { ResultSet, StatementResult } from './statement-result.js';

export interface PoolStats {
  /** Connections on loan. */
  readonly active: number;
  readonly idle: number;
  /** Callers that wait for a connection. */
  readonly pending: number;
  readonly max: number;
}

export interface ConnectionRequest {
  /** The connection is for a read-only transaction, so a replica will do. */
  readonly readOnly?: boolean;
}

/**
 * A pool of connections to one database. To monitor or route, extend it and delegate the four abstract members.
 *
 * @example
 * const dataSource = await createDataSource({ url: 'jdbc:sqlite::memory:' });
 * const { rows } = await executeStatement(dataSource, 'select ? + 1', [41]);
 * await dataSource.close();
 */
export abstract class DataSource {
  abstract readonly dialect: Dialect;

  /** True where a monitor times its statements, so that the actuator does not time them again. */
  declare readonly isMonitored?: boolean;

  /** Borrows a connection that belongs to no transaction. The caller must release it. */
  abstract getConnection(request?: ConnectionRequest): Promise<Connection>;

  abstract poolStats(): PoolStats;

  abstract close(): Promise<void>;

  /** Runs one statement on a connection of its own, outside any transaction. A pool overrides it with a shorter way. */
  async executeAutoCommit(
    sql: string,
    values?: readonly unknown[],
    options?: ExecuteOptions,
  ): Promise<StatementResult> {
    const connection = await this.getConnection();
    try {
      return await connection.execute(sql, values, options);
    } finally {
      connection.release();
    }
  }

  /** Streams one query outside any transaction, on a connection that is held until the loop ends. */
  async *streamAutoCommit(
    sql: string,
    values?: readonly unknown[],
    options?: StreamOptions,
  ): AsyncIterableIterator<ResultSet> {
    const connection = await this.getConnection();
    try {
      yield* connection.stream(sql, values, options);
    } finally {
      connection.release();
    }
  }
}
