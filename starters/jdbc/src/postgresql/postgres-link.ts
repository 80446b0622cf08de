import type { Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import type { ConnectionOptions } from 'node:tls';
import type { Client, DatabaseError, QueryArrayResult } from 'pg';
import type { Row } from '../connection/statement-result.js';
import { watchSocket } from '../session/watch-socket.js';
import { sendCancelRequest } from './cancel-request.js';
import { LocalSettings } from './local-settings.js';

/** The parts of pg's client that its types leave out. driver-internals.test.ts guards them. */
type RawClient = Client & { readonly processID: number; readonly secretKey: number };

export interface PostgresLinkOptions {
  /** Milliseconds; 0 is for ever. */
  readonly socketTimeout: number;
  /** Absent where the connection is not encrypted. */
  readonly tls: ConnectionOptions | undefined;
}

export type PostgresResult = QueryArrayResult<Row>;

/** The life of one connection to PostgreSQL: whether it works, and how it is interrupted and ended. */
export class PostgresLink {
  broken = false;
  readonly #client: RawClient;
  readonly #socket: Socket;
  readonly #tls: ConnectionOptions | undefined;
  #localSettings: LocalSettings | undefined;
  #unanswered = 0;

  constructor(client: Client, socket: Socket, { socketTimeout, tls }: PostgresLinkOptions) {
    this.#client = client as RawClient;
    this.#socket = socket;
    this.#tls = tls;
    watchSocket(socket, socketTimeout, () => this.#unanswered > 0);
    client.on('error', () => (this.broken = true)).on('end', () => (this.broken = true));
  }

  /** As it was given at the login. */
  get processId(): number {
    return this.#client.processID;
  }

  /** As the server last reported it: `I` outside a transaction, `T` in one, and `E` in one that has failed. */
  get transactionStatus(): string | null {
    return this.#client.getTransactionStatus();
  }

  /** Runs text with `$1` placeholders. With a name, the server keeps it prepared. */
  query(text: string, values?: unknown[], name?: string): Promise<PostgresResult> {
    if (!this.#localSettings) return this.#send(text, values, name);
    return this.#localSettings.run(this.transactionStatus !== 'I', text, values, name);
  }

  /** Runs `COPY … FROM stdin`, and gives the number of rows. */
  async copyIn(text: string, data: string): Promise<number> {
    // Behind a proxy, only a transaction has the pool's settings.
    const needsTransaction = this.#localSettings !== undefined && this.transactionStatus === 'I';
    const { from } = await import('pg-copy-streams');
    if (needsTransaction) await this.query('begin');
    const stream = this.#client.query(from(text));
    try {
      await pipeline([Buffer.from(data)], stream);
    } catch (error) {
      if (needsTransaction) await this.query('rollback').catch(() => {});
      throw this.#note(error as Error);
    }
    if (needsTransaction) await this.query('commit');
    return stream.rowCount;
  }

  /** From now on, these settings of the server hold for each statement, and for no other client of a proxy. */
  setInEachTransaction(settings: ReadonlyMap<string, string>): void {
    const send: PostgresLink['query'] = (...call) => this.#send(...call);
    this.#localSettings = new LocalSettings(settings, send, (text) => this.#client.escapeLiteral(text));
  }

  cancel(): Promise<void> {
    const { host, port, processID, secretKey } = this.#client;
    // The host's name may stand for several machines, of which only one knows this connection.
    const address = host.startsWith('/')
      ? { path: `${host}/.s.PGSQL.${port}` }
      : { host: this.#socket.remoteAddress ?? host, port };
    return sendCancelRequest({ address, tls: this.#tls, processId: processID, secretKey });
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
    await this.#client.end();
  }

  #send(text: string, values?: unknown[], name?: string): Promise<PostgresResult> {
    return new Promise((resolve, reject) => {
      this.#client.query<Row>({ name, text, values, rowMode: 'array' }, (error, result) => {
        this.#unanswered--;
        if (error) reject(this.#note(error));
        else resolve(result);
      });
      this.#unanswered++;
    });
  }

  #note(error: Error): Error {
    const { severity, code = '' } = error as DatabaseError;
    if (severity === 'FATAL' || /^(08|57P)/.test(code) || severity === undefined) this.broken = true;
    return error;
  }
}
