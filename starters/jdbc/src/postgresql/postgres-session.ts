import type { DatabaseError } from 'pg';
import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { StatementResult } from '../connection/statement-result.js';
import { pickColumns, withReturning } from '../session/generated-keys.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import { StatementCache } from '../session/statement-cache.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { PostgresLink, PostgresResult as Result } from './postgres-link.js';
import type { PostgresValues } from './postgres-values.js';

/** A prepared statement whose table has changed shape, or that has been deallocated. */
const STALE_STATEMENT = /^(RevalidateCachedQuery|FetchPreparedStatement)$/;
const KEY_COLUMNS = `select a.attname from pg_attribute a where a.attrelid = $1 and a.attnum > 0 and not a.attisdropped
  and case when exists (select from pg_index where indrelid = $1 and indisprimary)
    then a.attnum = any (select unnest(indkey) from pg_index where indrelid = $1 and indisprimary)
    else pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) is not null end
  order by pg_get_serial_sequence(a.attrelid::regclass::text, a.attname) is null, a.attnum`;

const keyColumns = new WeakMap<StatementPlan, string[]>();

export class PostgresSession implements Session {
  readonly #link: PostgresLink;
  readonly #values: PostgresValues;
  readonly #names: StatementCache<StatementPlan, string> | undefined;
  #lastId = 0;

  /** `cacheSize` is how many statements the server may keep prepared. */
  constructor(link: PostgresLink, values: PostgresValues, cacheSize: number) {
    this.#link = link;
    this.#values = values;
    this.#names = cacheSize === 0 ? undefined : new StatementCache(cacheSize);
  }

  get broken(): boolean {
    return this.#link.broken;
  }

  get inTransaction(): boolean {
    return this.#link.transactionStatus !== 'I';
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
    await this.#link.query(
      `declare ${name} no scroll cursor ${hold} for ${plan.text}`,
      this.#values.bind(plan, values),
    );
    let ended = false;
    return {
      next: async () => {
        if (ended) return undefined;
        const { fields, rows } = await this.#link.query(`fetch ${fetchSize} from ${name}`);
        ended = rows.length < fetchSize;
        return rows.length === 0 ? undefined : { columns: this.#values.columnsOf(plan, fields), rows };
      },
      close: async () => {
        if (hold || this.#link.transactionStatus === 'T') await this.#link.query(`close ${name}`);
      },
    };
  }

  begin({ isolation = 'DEFAULT', readOnly }: BeginOptions): Promise<unknown> {
    const level = isolation === 'DEFAULT' ? '' : ` isolation level ${isolation.replace('_', ' ')}`;
    return this.#link.query(`begin${level}${readOnly ? ' read only' : ''}`);
  }

  commit(): Promise<boolean> {
    return this.#link.query('commit').then(({ command }) => command === 'COMMIT');
  }

  rollback(): Promise<unknown> {
    return this.#link.query('rollback');
  }

  /** The server itself refuses further statements, until a rollback to a savepoint mends the transaction. */
  lostTransaction(): boolean {
    return this.broken;
  }

  cancel(): Promise<void> {
    return this.#link.cancel();
  }

  setIdle(idle: boolean): void {
    this.#link.setIdle(idle);
  }

  abort(): void {
    this.#link.abort();
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  async #send<T>(
    plan: StatementPlan,
    values: readonly unknown[],
    read: (result: Result) => T,
    retry = true,
  ): Promise<T> {
    const names = plan.reusable ? this.#names : undefined;
    const name = names && (names.get(plan) ?? names.add(plan, `vernal_${++this.#lastId}`));
    try {
      return read(await this.#link.query(plan.text, this.#values.bind(plan, values), name));
    } catch (error) {
      const stale = names && STALE_STATEMENT.test((error as DatabaseError).routine ?? '');
      if (stale) names.evict(plan);
      if (stale && retry && !this.inTransaction) return this.#send(plan, values, read, false);
      throw error;
    }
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
      names = (await this.#link.query(KEY_COLUMNS, [fields[0]!.tableID])).rows.map(([name]) => name as string);
      keyColumns.set(plan, names);
    }
    return updateResult(rows.length, pickColumns(rows, fields, names) ?? NONE);
  }
}
