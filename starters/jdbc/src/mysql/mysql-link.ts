import type { Socket } from 'node:net';
import type { Connection, QueryError } from 'mysql2';

const STATUS_IN_TRANSACTION = 1;
const ER_CONNECTION_KILLED = 1927;

type RawConnection = Connection & { readonly stream: Socket; readonly serverStatus: number };

/** The life of one connection to MySQL: whether it works, and how it is interrupted and ended. */
export class MysqlLink {
  broken = false;
  readonly #connection: RawConnection;
  readonly #connectAnother: () => Promise<MysqlLink>;

  constructor(connection: Connection, connectAnother: () => Promise<MysqlLink>) {
    this.#connection = connection as RawConnection;
    this.#connectAnother = connectAnother;
    connection.on('error', () => (this.broken = true)).on('end', () => (this.broken = true));
  }

  get connection(): Connection {
    return this.#connection;
  }

  /** As the server last reported it. */
  get inTransaction(): boolean {
    return (this.#connection.serverStatus & STATUS_IN_TRANSACTION) !== 0;
  }

  /** Runs fixed text. */
  query(sql: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#connection.query(sql, (error, result) => (error ? reject(this.note(error)) : resolve(result)));
    });
  }

  /** Sees whether an error has ended the connection. */
  note(error: QueryError): QueryError {
    if (error.fatal || error.errno === ER_CONNECTION_KILLED || error.sqlState?.startsWith('08')) this.broken = true;
    return error;
  }

  async cancel(): Promise<void> {
    const other = await this.#connectAnother();
    try {
      await other.query(`kill query ${this.#connection.threadId}`);
    } finally {
      await other.close();
    }
  }

  setIdle(idle: boolean): void {
    this.#connection.stream[idle ? 'unref' : 'ref']();
  }

  abort(): void {
    this.broken = true;
    this.#connection.stream.destroy();
  }

  async close(): Promise<void> {
    if (this.broken) return this.abort();
    this.broken = true;
    await new Promise((resolve) => this.#connection.end(resolve));
  }
}
