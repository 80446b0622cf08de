import type { Connection } from './connection.js';
import { DataSource, type PoolStats } from './data-source.js';
import type { Dialect } from './dialect.js';

/** Lends one connection again and again, so that a migration runs on the one that has the lock, and needs no other. */
export class HeldDataSource extends DataSource {
  readonly dialect: Dialect;
  readonly #connection: Connection;

  static async hold<T>(dataSource: DataSource, work: (held: DataSource) => Promise<T>): Promise<T> {
    const held = new HeldDataSource(dataSource.dialect, await dataSource.getConnection());
    try {
      return await work(held);
    } finally {
      await held.close();
    }
  }

  private constructor(dialect: Dialect, connection: Connection) {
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
