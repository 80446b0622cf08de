import {
  currentTransaction,
  type DataSource,
  type DialectName,
  type ExecuteOptions,
  executeStatement,
  type ResultSet,
  type StatementResult,
  type StreamOptions,
  type StatementRunner,
  streamStatement,
  withConnection,
} from '@vernal/starter-jdbc';

/** The way to the database. Successive statements may take different connections. */
export interface Channel extends StatementRunner {
  readonly dialect: DialectName;
  readonly inTransaction: boolean;
  /** For statements that must share one. */
  withConnection<T>(work: (connection: Channel) => Promise<T>): Promise<T>;
}

/** Joins the caller's transaction; outside one, each statement commits by itself. */
export class AmbientChannel implements Channel {
  readonly #dataSource: DataSource;

  constructor(dataSource: DataSource) {
    this.#dataSource = dataSource;
  }

  get dialect(): DialectName {
    return this.#dataSource.dialect.name;
  }

  get inTransaction(): boolean {
    return currentTransaction(this.#dataSource) !== undefined;
  }

  execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    return executeStatement(this.#dataSource, sql, values, options);
  }

  stream(sql: string, values?: readonly unknown[], options?: StreamOptions): AsyncIterableIterator<ResultSet> {
    return streamStatement(this.#dataSource, sql, values, options);
  }

  withConnection<T>(work: (connection: Channel) => Promise<T>): Promise<T> {
    return withConnection(this.#dataSource, (connection) => work(pinnedChannel(this, connection)));
  }
}

/** A channel that keeps to one of another's connections. */
export function pinnedChannel({ dialect, inTransaction }: Channel, connection: StatementRunner): Channel {
  const channel: Channel = {
    dialect,
    inTransaction,
    execute: (sql, values, options) => connection.execute(sql, values, options),
    stream: (sql, values, options) => connection.stream(sql, values, options),
    withConnection: (work) => work(channel),
  };
  return channel;
}
