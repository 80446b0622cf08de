import {
  type Connection,
  type ConnectionRequest,
  DataSource,
  type Dialect,
  type PoolStats,
} from '@vernal/starter-jdbc';
import { measureStatement, measureStream, type Recorder } from './measure.js';

export class MonitoredDataSource extends DataSource {
  readonly dialect: Dialect;
  override readonly isMonitored = true;
  readonly #target: DataSource;
  readonly #record: Recorder;

  constructor(target: DataSource, record: Recorder) {
    super();
    this.dialect = target.dialect;
    this.#target = target;
    this.#record = record;
  }

  async getConnection(request?: ConnectionRequest): Promise<Connection> {
    const connection = await this.#target.getConnection(request);
    const record = this.#record;
    return {
      execute: (sql, values, options) =>
        options?.isProbe
          ? connection.execute(sql, values, options)
          : measureStatement(record, sql, performance.now(), connection.execute(sql, values, options)),
      stream: (sql, values, options) => measureStream(record, sql, connection.stream(sql, values, options)),
      begin: (options) => connection.begin(options),
      commit: () => connection.commit(),
      rollback: () => connection.rollback(),
      release: () => connection.release(),
    };
  }

  override executeAutoCommit(...call: Parameters<Connection['execute']>): ReturnType<Connection['execute']> {
    if (call[2]?.isProbe) return this.#target.executeAutoCommit(...call);
    return measureStatement(this.#record, call[0], performance.now(), this.#target.executeAutoCommit(...call));
  }

  override streamAutoCommit(...call: Parameters<Connection['stream']>): ReturnType<Connection['stream']> {
    return measureStream(this.#record, call[0], this.#target.streamAutoCommit(...call));
  }

  poolStats(): PoolStats {
    return this.#target.poolStats();
  }

  close(): Promise<void> {
    return this.#target.close();
  }
}
