import type { FieldPacket, Query, QueryError, ResultSetHeader } from 'mysql2';
import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { ResultSet, Row, StatementResult } from '../connection/statement-result.js';
import { bufferedCursor } from '../session/buffered-cursor.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import type { SqlLexer } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { generatedIds } from './generated-ids.js';
import type { RenderedSql } from './literal-sql.js';
import { MysqlCursor } from './mysql-cursor.js';
import type { MysqlLink } from './mysql-link.js';
import type { MysqlStatement } from './mysql-statement.js';
import { castGeometry, type MysqlValues } from './mysql-values.js';
import { readServerSettings, type ServerSettings } from './server-settings.js';

/** The server cannot prepare this statement, or any more statements. */
const CANNOT_PREPARE = [1295, 1461];

type Fields = FieldPacket[] | undefined;
type Callback = (error: QueryError | null, result: unknown, fields?: FieldPacket[]) => void;

/** Sends statements as text, with their values as literals. */
export class MysqlSession implements Session {
  readonly #link: MysqlLink;
  readonly #values: MysqlValues;
  #server: ServerSettings;
  #cursor: MysqlCursor | undefined;
  #begun = false;
  /** Autocommit is off, because DDL committed the transaction before its end. */
  #reopened = false;

  static async open(link: MysqlLink, values: MysqlValues): Promise<MysqlSession> {
    return new MysqlSession(link, values, await readServerSettings(link));
  }

  private constructor(link: MysqlLink, values: MysqlValues, server: ServerSettings) {
    this.#link = link;
    this.#values = values;
    this.#server = server;
  }

  get broken(): boolean {
    return this.#link.broken;
  }

  get inTransaction(): boolean {
    return this.#reopened || this.#link.inTransaction;
  }

  get lexer(): SqlLexer {
    return this.#server.lexer;
  }

  run(
    plan: StatementPlan,
    values: readonly unknown[],
    keys?: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    if (this.#cursor) return this.#finishCursor().then(() => this.run(plan, values, keys));
    if (this.#begun && !this.inTransaction) return this.#reopen().then(() => this.run(plan, values, keys));
    const statement = this.#values.statementOf(plan);
    const running = this.#run(statement, values, Boolean(keys), statement.readsExactly(statement.isRepeatable));
    return statement.changesSettings ? running.finally(() => this.#readSettings()) : running;
  }

  async openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor> {
    await this.#finishCursor();
    // On a closed connection a stream's error is emitted before anything can listen; a query reports it.
    if (this.broken) await this.#query('do 0');
    const statement = this.#values.statementOf(plan);
    if (statement.changesSettings) return bufferedCursor(await this.run(plan, values), fetchSize);
    const command = this.#send(statement.sql.render(values, this.#server), statement.readsExactly(false));
    command.on('error', (error) => this.#link.note(error));
    return (this.#cursor = new MysqlCursor({
      connection: this.#link.connection,
      command,
      fetchSize,
      shapeOf: (fields) => this.#values.shapeOf(statement, fields),
      cancel: () => this.cancel(),
    }));
  }

  /** There is no telling what a script has set. */
  lendToScript(): () => Promise<void> {
    return () => this.close();
  }

  begin({ isolation = 'DEFAULT', readOnly }: BeginOptions): Promise<unknown> {
    const start = readOnly ? 'start transaction read only' : 'start transaction';
    if (isolation === 'DEFAULT') return this.#start(start);
    return this.#query(`set transaction isolation level ${isolation.replace('_', ' ')}`).then(() => this.#start(start));
  }

  commit(): Promise<boolean> {
    return this.#end('commit').then(() => true);
  }

  rollback(): Promise<unknown> {
    return this.#end('rollback');
  }

  /** A deadlock always ends the transaction, and a lock timeout may. An error packet does not say, so ask. */
  lostTransaction(): Promise<boolean> {
    return this.#query('do 0').then(
      () => !this.#link.inTransaction,
      () => true,
    );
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

  #run(
    statement: MysqlStatement,
    values: readonly unknown[],
    wantsKeys: boolean,
    exactly: boolean,
  ): Promise<StatementResult> {
    const { plan } = statement;
    return new Promise((resolve, reject) => {
      const rendered = statement.sql.render(values, this.#server);
      const done: Callback = (error, result, fields) => {
        if (error) return reject(this.#link.note(error));
        if (fields === undefined) {
          statement.needsExactRows = false;
          return resolve(this.#updated(plan, values, result as ResultSetHeader, wantsKeys));
        }
        if (fields[0] === undefined || Array.isArray(fields[0])) {
          return resolve(this.#several(statement, result as unknown[], fields as unknown as Fields[]));
        }
        const shape = this.#values.shapeOf(statement, fields);
        if (statement.needsExactRows && !exactly && statement.isRepeatable) {
          return resolve(this.#run(statement, values, wantsKeys, true));
        }
        const rows = shape.convert(result as Row[]);
        const read = queryResult(shape.columns, rows, plan.writes ? rows.length : 0);
        resolve(wantsKeys && plan.writes ? { ...read, generatedKeys: rows } : read);
      };
      // Inside a procedure, the same errors can come after it has done some of its work.
      const mayFallBack = exactly && !rendered.parameters && plan.verb !== 'call' && !statement.needsExactRows;
      const orAsText: Callback = (error, ...answer) =>
        CANNOT_PREPARE.includes(error?.errno ?? 0) ? this.#send(rendered, false, done) : done(error, ...answer);
      this.#send(rendered, exactly, mayFallBack ? orAsText : done);
    });
  }

  /** What is prepared runs once: MySQL would keep the types of one call's values for the next. */
  #send({ sql, parameters }: RenderedSql, exactly: boolean, done?: Callback): Query {
    const { connection } = this.#link;
    if (!exactly && !parameters) return connection.query(sql, done);
    const options = { sql, typeCast: castGeometry };
    const command = connection.execute(options, parameters ?? [], done);
    return command.once('end', () => this.broken || connection.unprepare(sql));
  }

  /** Runs fixed text. */
  #query(sql: string): Promise<unknown> {
    return this.#cursor ? this.#finishCursor().then(() => this.#query(sql)) : this.#link.query(sql);
  }

  /** Values must not be written by rules that may be out of date, so a connection that does not answer is ended. */
  async #readSettings(): Promise<void> {
    try {
      this.#server = await readServerSettings(this.#link);
    } catch {
      this.abort();
    }
  }

  #start(sql: string): Promise<unknown> {
    return this.#query(sql).then(() => (this.#begun = true));
  }

  /** As in JDBC, what follows DDL can still be rolled back. A new `start transaction` would undo `lock tables`. */
  async #reopen(): Promise<void> {
    this.#reopened = true;
    await this.#query('set autocommit = 0');
  }

  #end(sql: string): Promise<unknown> {
    this.#begun = false;
    if (!this.#reopened) return this.#query(sql);
    return this.#query(sql).then(async () => {
      this.#reopened = false;
      await this.#query('set autocommit = 1').catch(() => this.abort());
    });
  }

  async #finishCursor(): Promise<void> {
    await this.#cursor?.buffer();
    this.#cursor = undefined;
  }

  #updated(
    plan: StatementPlan,
    values: readonly unknown[],
    header: ResultSetHeader,
    wantsKeys: boolean,
  ): StatementResult | Promise<StatementResult> {
    const ids = wantsKeys ? generatedIds(this.#link, plan, values, header) : NONE;
    const withKeys = (keys: Row[]): StatementResult => updateResult(header.affectedRows, keys);
    return Array.isArray(ids) ? withKeys(ids) : ids.then(withKeys);
  }

  #several(statement: MysqlStatement, results: unknown[], fieldLists: Fields[]): StatementResult {
    const sets: ResultSet[] = [];
    let affected = 0;
    fieldLists.forEach((fields, index) => {
      if (!fields) return void (affected = (results[index] as ResultSetHeader).affectedRows);
      const shape = sets.length === 0 ? this.#values.shapeOf(statement, fields) : this.#values.newShape(fields);
      sets.push({ columns: shape.columns, rows: shape.convert(results[index] as Row[]) });
    });
    const { columns, rows } = sets.shift() ?? { columns: NONE, rows: [] };
    return { columns, rows, affected, generatedKeys: NONE, moreResults: sets };
  }
}
