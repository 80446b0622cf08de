import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { StatementResult } from '../connection/statement-result.js';
import { bufferedCursor } from '../session/buffered-cursor.js';
import { pickColumns, withReturning } from '../session/generated-keys.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { RowShape } from '../values/row-shape.js';
import { findKeyColumns } from './key-columns.js';
import type { PostgresLink, PostgresResult } from './postgres-link.js';
import { PostgresSender } from './postgres-sender.js';
import type { PostgresStatement } from './postgres-statement.js';
import type { PostgresValues } from './postgres-values.js';

export class PostgresSession implements Session {
  readonly lexer = SqlLexer.of('postgresql');
  readonly #link: PostgresLink;
  readonly #values: PostgresValues;
  readonly #sender: PostgresSender;
  #cursors = 0;

  /** `cacheSize` is how many statements the server may keep prepared. */
  constructor(link: PostgresLink, values: PostgresValues, cacheSize: number) {
    this.#link = link;
    this.#values = values;
    this.#sender = new PostgresSender(link, cacheSize);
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
    const statement = this.#values.statementOf(plan);
    return this.#sender.send(statement, values).then((result) => this.#read(statement, result, plan.writes));
  }

  async openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor> {
    if (!canDeclareCursor(plan)) return bufferedCursor(await this.run(plan, values), fetchSize);
    const statement = this.#values.statementOf(plan);
    const name = `vernal_cursor_${++this.#cursors}`;
    // Outside a transaction a cursor lives only if the server keeps its rows for it.
    const hold = this.inTransaction ? '' : 'with hold';
    await this.#sender.send(statement, values, `declare ${name} no scroll cursor ${hold} for `);
    let ended = false;
    return {
      next: async () => {
        if (ended) return undefined;
        const result = await this.#link.query(`fetch ${fetchSize} from ${name}`);
        ended = result.rows.length < fetchSize;
        if (result.rows.length === 0) return undefined;
        const { columns, rows } = await this.#read(statement, result, false);
        return { columns, rows };
      },
      close: async () => {
        if (hold || this.#link.transactionStatus === 'T') await this.#link.query(`close ${name}`);
      },
    };
  }

  copyIn(sql: string, data: string): Promise<number> {
    return this.#link.copyIn(sql, data);
  }

  /** There is no telling what a script has set. */
  lendToScript(): () => Promise<void> {
    return () => this.close();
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
    this.#sender.noteCancellation();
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

  #read(
    statement: PostgresStatement,
    { fields, rows, rowCount }: PostgresResult,
    writes: boolean,
  ): StatementResult | Promise<StatementResult> {
    const affected = writes ? (rowCount ?? 0) : 0;
    if (fields.length === 0) return updateResult(affected);
    const withShape = (shape: RowShape): StatementResult => queryResult(shape.columns, shape.convert(rows), affected);
    const shape = this.#values.shapeOf(statement, fields, this.#link);
    return shape instanceof RowShape ? withShape(shape) : shape.then(withShape);
  }

  async #runForKeys(
    plan: StatementPlan,
    values: readonly unknown[],
    keys: true | readonly string[],
  ): Promise<StatementResult> {
    const statement = this.#values.statementOf(withReturning(plan, keys));
    const raw = await this.#sender.send(statement, values);
    const result = await this.#read(statement, raw, true);
    const { columns, rows } = result;
    if (plan.hasReturning) {
      return { ...result, generatedKeys: (keys !== true && pickColumns(rows, columns, keys)) || rows };
    }
    if (keys !== true) return updateResult(rows.length, rows);
    const given = columns.map(({ name }) => name);
    // A key column may have been renamed or dropped.
    if (!statement.keyColumns?.every((name) => given.includes(name))) {
      statement.keyColumns = await findKeyColumns(this.#link, raw.fields[0]!.tableID, given);
    }
    return updateResult(rows.length, pickColumns(rows, columns, statement.keyColumns) ?? NONE);
  }
}

/** A cursor takes only a query that changes nothing. */
function canDeclareCursor(plan: StatementPlan): boolean {
  if (!plan.handlesRows || plan.writes || plan.verb === 'call') return false;
  const tokens = plan.scan();
  const writesInWith = (index: number): boolean => /^(insert|update|delete|merge)$/.test(tokens[index + 1]?.text ?? '');
  return tokens[0]?.text !== 'with' || !tokens.some(({ text }, index) => text === '(' && writesInWith(index));
}
