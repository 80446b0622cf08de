import type { Connection } from '../connection/connection.js';
import { DataSource, type PoolStats } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';
import { CannotGetConnectionError } from '../errors/index.js';

/** What an application gets under `vernal check`, so that none of its beans can change the database. */
export class UnconnectedDataSource extends DataSource {
  readonly dialect: Dialect;

  constructor(dialect: Dialect) {
    super();
    this.dialect = dialect;
  }

  async getConnection(): Promise<Connection> {
    throw new CannotGetConnectionError('VERNAL_CHECK_RUNS_NO_SQL', 'vernal check runs no SQL on a database.', {
      action: 'Start the application to run it.',
    });
  }

  poolStats(): PoolStats {
    return { active: 0, idle: 0, pending: 0, max: 0 };
  }

  async close(): Promise<void> {}
}
