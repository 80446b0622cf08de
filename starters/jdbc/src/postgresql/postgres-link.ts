import type { Socket } from 'node:net';
import type { Client, DatabaseError, QueryArrayResult } from 'pg';
import type { Row } from '../connection/statement-result.js';

/** The parts of pg's client that its types leave out. */
type RawClient = Client & { readonly processID: number; readonly connection: { readonly stream: Socket } };

export type PostgresResult = QueryArrayResult<Row>;

/** The life of one connection to PostgreSQL: whether it works, and how it is interrupted and ended. */
export class PostgresLink {
  broken = false;
  readonly #client: RawClient;
  readonly #connectAnother: () => Promise<PostgresLink>;

  constructor(client: Client, connectAnother: () => Promise<PostgresLink>) {
    this.#client = client as RawClient;
    this.#connectAnother = connectAnother;
    client.on('error', () => (this.broken = true)).on('end', () => (this.broken = true));
  }

  /** As the server last reported it: `I` outside a transaction, `T` in one, and `E` in one that has failed. */
  get transactionStatus(): string | null {
    return this.#client.getTransactionStatus();
  }

  /** Runs text with `$1` placeholders. With a name, the server keeps it prepared. */
  query(text: string, values?: unknown[], name?: string): Promise<PostgresResult> {
    return new Promise((resolve, reject) => {
      this.#client.query<Row>({ name, text, values, rowMode: 'array' }, (error, result) =>
        error ? reject(this.#note(error)) : resolve(result),
      );
    });
  }

  async cancel(): Promise<void> {
    const other = await this.#connectAnother();
    try {
      await other.query('select pg_cancel_backend($1)', [this.#client.processID]);
    } finally {
      await other.close();
    }
  }

  setIdle(idle: boolean): void {
    this.#client.connection.stream[idle ? 'unref' : 'ref']();
  }

  abort(): void {
    this.broken = true;
    this.#client.connection.stream.destroy();
  }

  async close(): Promise<void> {
    if (this.broken) return this.abort();
    this.broken = true;
    await this.#client.end();
  }

  #note(error: Error): Error {
    const { severity, code = '' } = error as DatabaseError;
    if (severity === 'FATAL' || /^(08|57P)/.test(code) || severity === undefined) this.broken = true;
    return error;
  }
}
