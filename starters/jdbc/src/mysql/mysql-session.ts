import type { FieldPacket, QueryError, ResultSetHeader } from 'mysql2';
import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { ResultSet, Row, StatementResult } from '../connection/statement-result.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { readInteger } from '../values/read-values.js';
import { MysqlCursor } from './mysql-cursor.js';
import type { MysqlLink } from './mysql-link.js';
import type { MysqlValues } from './mysql-values.js';

export class MysqlSession implements Session {
  readonly #link: MysqlLink;
  readonly #values: MysqlValues;
  #cursor: MysqlCursor | undefined;
  #begun = false;
  /** Autocommit is off, because DDL committed the transaction before its end. */
  #reopened = false;

  static async open(link: MysqlLink, values: MysqlValues): Promise<MysqlSession> {
    return new MysqlSession(link, values);
  }

  private constructor(link: MysqlLink, values: MysqlValues) {
    this.#link = link;
    this.#values = values;
  }

  get broken(): boolean {
    return this.#link.broken;
  }

  get inTransaction(): boolean {
    return this.#reopened || this.#link.inTransaction;
  }

  run(
    plan: StatementPlan,
    values: readonly unknown[],
    keys?: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    if (this.#cursor) return this.#finishCursor().then(() => this.run(plan, values, keys));
    if (this.#begun && !this.inTransaction) return this.#reopen().then(() => this.run(plan, values, keys));
    return new Promise((resolve, reject) => {
      const done = (error: QueryError | null, result: unknown, fields?: FieldPacket[]): void => {
        if (error) reject(this.#link.note(error));
        else if (fields === undefined) resolve(this.#updated(plan, result as ResultSetHeader, keys));
        else if (fields[0] === undefined || Array.isArray(fields[0])) {
          resolve(this.#several(plan, result as unknown[], fields as unknown as (FieldPacket[] | undefined)[]));
        } else {
          const shape = this.#values.shapeOf(plan, fields);
          const rows = shape.convert(result as Row[]);
          const read = queryResult(shape.columns, rows, plan.writes ? rows.length : 0);
          resolve(keys && plan.writes ? { ...read, generatedKeys: rows } : read);
        }
      };
      const bound = this.#values.bind(values);
      if (plan.reusable || values.length > 0) this.#link.connection.execute(plan.text, bound, done);
      else this.#link.connection.query(plan.text, done);
    });
  }

  async openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor> {
    await this.#finishCursor();
    // On a closed connection a stream's error is emitted before anything can listen; a query reports it.
    if (this.broken) await this.query('do 0');
    const command = this.#link.connection.execute(plan.text, this.#values.bind(values));
    command.on('error', (error) => this.#link.note(error));
    return (this.#cursor = new MysqlCursor({
      connection: this.#link.connection,
      command,
      fetchSize,
      shapeOf: (fields) => this.#values.shapeOf(plan, fields),
      cancel: () => this.cancel(),
    }));
  }

  begin({ isolation = 'DEFAULT', readOnly }: BeginOptions): Promise<unknown> {
    const start = readOnly ? 'start transaction read only' : 'start transaction';
    if (isolation === 'DEFAULT') return this.#start(start);
    return this.query(`set transaction isolation level ${isolation.replace('_', ' ')}`).then(() => this.#start(start));
  }

  commit(): Promise<boolean> {
    return this.#end('commit').then(() => true);
  }

  rollback(): Promise<unknown> {
    return this.#end('rollback');
  }

  /** A deadlock always ends the transaction, and a lock timeout may. An error packet does not say, so ask. */
  lostTransaction(): Promise<boolean> {
    return this.query('do 0').then(
      () => !this.#link.inTransaction,
      () => true,
    );
  }

  cancel(): Promise<void> {
    return this.#link.cancel();
  }

  /** Runs fixed text, unprepared. */
  query(sql: string): Promise<unknown> {
    return this.#cursor ? this.#finishCursor().then(() => this.query(sql)) : this.#link.query(sql);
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

  #start(sql: string): Promise<unknown> {
    return this.query(sql).then(() => (this.#begun = true));
  }

  /** As in JDBC, what follows DDL can still be rolled back. A new `start transaction` would undo `lock tables`. */
  async #reopen(): Promise<void> {
    this.#reopened = true;
    await this.query('set autocommit = 0');
  }

  #end(sql: string): Promise<unknown> {
    this.#begun = false;
    if (!this.#reopened) return this.query(sql);
    return this.query(sql).then(async () => {
      this.#reopened = false;
      await this.query('set autocommit = 1').catch(() => this.abort());
    });
  }

  async #finishCursor(): Promise<void> {
    await this.#cursor?.buffer();
    this.#cursor = undefined;
  }

  #updated(
    plan: StatementPlan,
    { affectedRows, insertId }: ResultSetHeader,
    keys: ExecuteOptions['generatedKeys'],
  ): StatementResult | Promise<StatementResult> {
    if (!keys || !insertId || affectedRows === 0) return updateResult(affectedRows);
    const first = BigInt(insertId);
    if (plan.upserts && plan.multiRow) return updateResult(affectedRows); // which rows were new is not reported
    if (plan.upserts || affectedRows === 1) return updateResult(affectedRows, [[readInteger(first)]]);
    // The server reports one id: the first that it generated, or the last given where it generated none.
    return this.query('select last_insert_id(), @@auto_increment_increment').then((rows) => {
      const [generated, step] = (rows as [string, string][])[0]!.map(BigInt);
      if (generated !== first) return updateResult(affectedRows);
      const ids = Array.from({ length: affectedRows }, (_, row) => [readInteger(first + BigInt(row) * step!)]);
      return updateResult(affectedRows, ids);
    });
  }

  #several(plan: StatementPlan, results: unknown[], fieldLists: (FieldPacket[] | undefined)[]): StatementResult {
    const sets: ResultSet[] = [];
    let affected = 0;
    fieldLists.forEach((fields, index) => {
      if (!fields) return void (affected = (results[index] as ResultSetHeader).affectedRows);
      const shape = sets.length === 0 ? this.#values.shapeOf(plan, fields) : this.#values.newShape(fields);
      sets.push({ columns: shape.columns, rows: shape.convert(results[index] as Row[]) });
    });
    const { columns, rows } = sets.shift() ?? { columns: NONE, rows: [] };
    return { columns, rows, affected, generatedKeys: NONE, moreResults: sets };
  }
}
