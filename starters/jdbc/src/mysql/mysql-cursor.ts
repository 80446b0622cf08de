import type { EventEmitter } from 'node:events';
import type { Connection, FieldPacket } from 'mysql2';
import type { ResultSet, Row } from '../connection/statement-result.js';
import type { Cursor } from '../session/session.js';
import type { RowShape } from '../values/row-shape.js';

/** How long an abandoned query's rows are thrown away before it is killed instead. */
const DISCARD_MILLIS = 100;

export interface MysqlCursorSource {
  readonly connection: Connection;
  readonly command: EventEmitter;
  readonly fetchSize: number;
  shapeOf(fields: FieldPacket[]): RowShape;
  cancel(): Promise<void>;
}

/** Reads a result as the server sends it, and holds the socket still while a batch waits to be taken. */
export class MysqlCursor implements Cursor {
  readonly #source: MysqlCursorSource;
  readonly #batches: Row[][] = [];
  #filling: Row[] = [];
  #shape: RowShape | undefined;
  #mode: 'paced' | 'buffering' | 'discarding' = 'paced';
  #ended = false;
  #error: unknown;
  #wake: (() => void) | undefined;

  constructor(source: MysqlCursorSource) {
    this.#source = source;
    source.connection.on('error', this.end);
    source.command
      .on('fields', (fields?: FieldPacket[]) => (this.#shape ??= fields && source.shapeOf(fields)))
      .on('result', (row: unknown, resultSet: number) => resultSet === 0 && this.#receive(row as Row))
      .on('error', this.end)
      .on('end', () => this.end());
  }

  get ended(): boolean {
    return this.#ended;
  }

  async next(): Promise<ResultSet | undefined> {
    while (this.#batches.length === 0 && !this.#ended) await this.#readOn();
    const rows = this.#batches.shift();
    if (rows) return { columns: this.#shape!.columns, rows: this.#shape!.convert(rows) };
    if (this.#error) throw this.#error;
    return undefined;
  }

  /** The protocol cannot set a result aside, so the rest is read into memory before another statement runs. */
  async buffer(): Promise<void> {
    this.#mode = 'buffering';
    while (!this.#ended) await this.#readOn();
  }

  async close(): Promise<void> {
    this.#mode = 'discarding';
    if (this.#ended) return;
    let cancelling: Promise<void> | undefined;
    // Where the kill fails, the rows still run out in the end.
    const timer = setTimeout(() => (cancelling = this.#source.cancel().catch(() => {})), DISCARD_MILLIS);
    while (!this.#ended) await this.#readOn();
    clearTimeout(timer);
    await cancelling;
  }

  readonly end = (error?: unknown): void => {
    if (this.#ended) return;
    this.#ended = true;
    this.#error = error;
    if (this.#filling.length > 0) this.#batches.push(this.#filling);
    this.#source.connection.off('error', this.end);
    this.#wake?.();
  };

  #readOn(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      this.#source.connection.resume();
    });
  }

  #receive(row: Row): void {
    if (this.#mode === 'discarding' || this.#filling.push(row) < this.#source.fetchSize) return;
    this.#batches.push(this.#filling);
    this.#filling = [];
    if (this.#mode !== 'paced') return;
    this.#source.connection.pause();
    this.#wake?.();
  }
}
