import type { Socket } from 'node:net';
import type { Connection, QueryError } from 'mysql2';
import { watchSocket } from '../session/watch-socket.js';

const STATUS_IN_TRANSACTION = 1;
const ER_CONNECTION_KILLED = 1927;

/** The parts of mysql2's connection that its types leave out. driver-internals.test.ts guards them. */
type RawConnection = Connection & {
  readonly serverStatus: number;
  /** The command that awaits its answer, if any. */
  readonly _command: unknown;
  readonly _paused: boolean;
};

export interface MysqlLinkOptions {
  /** Milliseconds; 0 is for ever. */
  readonly socketTimeout: number;
  readonly connectAnother: () => Promise<MysqlLink>;
}

/** The life of one connection to MySQL: whether it works, and how it is interrupted and ended. */
export class MysqlLink {
  broken = false;
  readonly #connection: RawConnection;
  readonly #socket: Socket;
  readonly #connectAnother: () => Promise<MysqlLink>;

  constructor(connection: Connection, socket: Socket, { socketTimeout, connectAnother }: MysqlLinkOptions) {
    this.#connection = connection as RawConnection;
    this.#socket = socket;
    this.#connectAnother = connectAnother;
    watchSocket(socket, socketTimeout, () => Boolean(this.#connection._command) && !this.#connection._paused);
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
    this.#socket[idle ? 'unref' : 'ref']();
  }

  abort(): void {
    this.broken = true;
    this.#socket.destroy();
  }

  async close(): Promise<void> {
    if (this.broken) return this.abort();
    this.broken = true;
    await new Promise((resolve) => this.#connection.end(resolve));
  }
}
