import {
  type DataSource,
  executeStatement,
  type StatementRunner,
  streamStatement,
  withConnection,
} from '@vernal/starter-jdbc';

/** The way to the database. Successive statements may take different connections. */
export interface Channel extends StatementRunner {
  /** For statements that must share one. */
  withConnection<T>(work: (connection: StatementRunner) => Promise<T>): Promise<T>;
}

/** Joins the caller's transaction; outside one, each statement commits by itself. */
export function ambientChannel(dataSource: DataSource): Channel {
  return {
    execute: (sql, values, options) => executeStatement(dataSource, sql, values, options),
    stream: (sql, values, options) => streamStatement(dataSource, sql, values, options),
    withConnection: (work) => withConnection(dataSource, work),
  };
}
