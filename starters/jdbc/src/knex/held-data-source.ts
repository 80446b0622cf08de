import type { Connection } from '../connection/connection.js';
import { DataSource, type PoolStats } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';

/** Lends one connection again and again, so that migrations run on the one that has the lock and need no other. */
export class HeldDataSource extends DataSource {
  readonly dialect: Dialect;
  readonly #connection: Connection;

  constructor(dialect: Dialect, connection: Connection) {
    super();
    this.dialect = dialect;
    this.#connection = connection;
  }

  async getConnection(): Promise<Connection> {
    const connection = this.#connection;
    return {
      execute: (...args) => connection.execute(...args),
      stream: (...args) => connection.stream(...args),
      begin: (options) => connection.begin(options),
      commit: () => connection.commit(),
      rollback: () => connection.rollback(),
      release: () => {},
    };
  }

  poolStats(): PoolStats {
    return { active: 1, idle: 0, pending: 0, max: 1 };
  }

  async close(): Promise<void> {
    this.#connection.release();
  }
}
