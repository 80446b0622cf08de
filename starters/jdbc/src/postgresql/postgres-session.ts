import type { Socket } from 'node:net';
import type { Client, DatabaseError, QueryArrayResult } from 'pg';
import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { Row, StatementResult } from '../connection/statement-result.js';
import { pickColumns, withReturning } from '../session/generated-keys.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import { StatementCache } from '../session/statement-cache.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { PostgresValues } from './postgres-values.js';

/** The parts of pg's client that its types leave out. */
type RawClient = Client & {
  readonly processID: number;
  readonly connection: {
    readonly stream: Socket;
    readonly parsedStatements: Record<string, string>;
    close(message: { type: 'S'; name: string }): void;
  };
};
type Result = QueryArrayResult<Row>;

/** A prepared statement whose table has changed shape, or that has been deallocated. */
const STALE_STATEMENT = /^(RevalidateCachedQuery|FetchPreparedStatement)$/;
const KEY_COLUMNS = `select a.attname from pg_attribute a where a.attrelid = $1 and a.attnum > 0 and not a.attisdropped
  and case when exists (select from pg_index where indrelid = $1 and indisprimary)
    then a.attnum = any (select unnest(indkey) from pg_index where indrelid = $1 and indisprimary)
    else pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) is not null end
  order by pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) is null, a.attnum`;

const keyColumns = new WeakMap<StatementPlan, string[]>();

export class PostgresSession implements Session {
  broken = false;
  readonly #client: RawClient;
  readonly #values: PostgresValues;
  readonly #names: StatementCache<StatementPlan, string> | undefined;
  readonly #connectAnother: () => Promise<PostgresSession>;
  #lastId = 0;

  constructor(
    client: Client,
    values: PostgresValues,
    cacheSize: number,
    connectAnother: () => Promise<PostgresSession>,
  ) {
    this.#client = client as RawClient;
    this.#values = values;
    this.#connectAnother = connectAnother;
    this.#names = cacheSize === 0 ? undefined : new StatementCache(cacheSize, (name) => this.#deallocate(name));
    client.on('error', () => (this.broken = true)).on('end', () => (this.broken = true));
  }

  get inTransaction(): boolean {
    return this.#client.getTransactionStatus() !== 'I';
  }

  run(
    plan: StatementPlan,
    values: readonly unknown[],
    keys?: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    if (keys && plan.writes && plan.verb !== 'merge') return this.#runForKeys(plan, values, keys);
    return this.#send(plan, values, (result) => this.#read(plan, result));
  }

  async openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor> {
    const name = `vernal_cursor_${++this.#lastId}`;
    // Outside a transaction a cursor lives only if the server keeps its rows for it.
    const hold = this.inTransaction ? '' : 'with hold';
    await this.query(`declare ${name} no scroll cursor ${hold} for ${plan.text}`, this.#values.bind(plan, values));
    let ended = false;
    return {
      next: async () => {
        if (ended) return undefined;
        const { fields, rows } = await this.query(`fetch ${fetchSize} from ${name}`);
        ended = rows.length < fetchSize;
        return rows.length === 0 ? undefined : { columns: this.#values.columnsOf(plan, fields), rows };
      },
      close: async () => {
        if (hold || this.#client.getTransactionStatus() === 'T') await this.query(`close ${name}`);
      },
    };
  }

  begin({ isolation = 'DEFAULT', readOnly }: BeginOptions): Promise<unknown> {
    const level = isolation === 'DEFAULT' ? '' : ` isolation level ${isolation.replace('_', ' ')}`;
    return this.query(`begin${level}${readOnly ? ' read only' : ''}`);
  }

  commit(): Promise<boolean> {
    return this.query('commit').then(({ command }) => command === 'COMMIT');
  }

  rollback(): Promise<unknown> {
    return this.query('rollback');
  }

  /** The server itself refuses further statements, until a rollback to a savepoint mends the transaction. */
  lostTransaction(): boolean {
    return this.broken;
  }

  async cancel(): Promise<void> {
    const other = await this.#connectAnother();
    try {
      await other.query('select pg_cancel_backend($1)', [this.#client.processID]);
    } finally {
      await other.close();
    }
  }

  /** Runs text with `$1` placeholders, unnamed. */
  query(text: string, values?: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#client.query<Row>({ text, values, rowMode: 'array' }, (error, result) =>
        error ? reject(this.#note(error)) : resolve(result),
      );
    });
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

  #send<T>(plan: StatementPlan, values: readonly unknown[], read: (result: Result) => T, retry = true): Promise<T> {
    return new Promise((resolve, reject) => {
      const bound = this.#values.bind(plan, values);
      const names = plan.reusable ? this.#names : undefined;
      const name = names && (names.get(plan) ?? names.add(plan, `vernal_${++this.#lastId}`));
      this.#client.query<Row>({ name, text: plan.text, values: bound, rowMode: 'array' }, (error, result) => {
        if (!error) return resolve(read(result));
        const stale = names && STALE_STATEMENT.test((error as DatabaseError).routine ?? '');
        if (stale) names.evict(plan);
        if (stale && retry && !this.inTransaction) resolve(this.#send(plan, values, read, false));
        else reject(this.#note(error));
      });
    });
  }

  #read(plan: StatementPlan, { fields, rows, rowCount }: Result): StatementResult {
    const affected = plan.writes ? (rowCount ?? 0) : 0;
    if (fields.length === 0) return updateResult(affected);
    return queryResult(this.#values.columnsOf(plan, fields), rows, affected);
  }

  async #runForKeys(
    plan: StatementPlan,
    values: readonly unknown[],
    keys: true | readonly string[],
  ): Promise<StatementResult> {
    const result = await this.#send(withReturning(plan, keys, 'postgresql'), values, (raw) => raw);
    const { fields, rows } = result;
    if (plan.hasReturning) {
      return { ...this.#read(plan, result), generatedKeys: (keys !== true && pickColumns(rows, fields, keys)) || rows };
    }
    if (keys !== true) return updateResult(rows.length, rows);
    let names = keyColumns.get(plan);
    if (!names) {
      names = (await this.query(KEY_COLUMNS, [fields[0]!.tableID])).rows.map(([name]) => name as string);
      keyColumns.set(plan, names);
    }
    return updateResult(rows.length, pickColumns(rows, fields, names) ?? NONE);
  }

  /** The message travels with the next statement, so it costs no round trip. */
  #deallocate(name: string): void {
    const { connection } = this.#client;
    connection.close({ type: 'S', name });
    delete connection.parsedStatements[name];
  }

  #note(error: Error): Error {
    const { severity, code = '' } = error as DatabaseError;
    if (severity === 'FATAL' || /^(08|57P)/.test(code) || severity === undefined) this.broken = true;
    return error;
  }
}
