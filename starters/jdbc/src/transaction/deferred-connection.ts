import type { Connection, ExecuteOptions, StreamOptions } from '../connection/connection.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';

/** In a definition: call the work at once, and begin the transaction at its first statement, if there is one. */
export const DEFERRED = Symbol('deferred');

export type BegunConnection = Omit<Connection, 'begin'>;

export class DeferredConnection implements BegunConnection {
  readonly #open: () => Promise<Connection>;
  #opened: Promise<Connection> | undefined;

  constructor(open: () => Promise<Connection>) {
    this.#open = open;
  }

  async execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    return (await (this.#opened ??= this.#open())).execute(sql, values, options);
  }

  async *stream(sql: string, values?: readonly unknown[], options?: StreamOptions): AsyncIterableIterator<ResultSet> {
    yield* (await (this.#opened ??= this.#open())).stream(sql, values, options);
  }

  async commit(): Promise<void> {
    await (await this.#opened)?.commit();
  }

  async rollback(): Promise<void> {
    await this.#opened?.then((connection) => connection.rollback(), ignore);
  }

  release(): void {
    void this.#opened?.then((connection) => connection.release(), ignore);
  }
}

/** The statement that needed the connection has reported why there is none. */
function ignore(): void {}
