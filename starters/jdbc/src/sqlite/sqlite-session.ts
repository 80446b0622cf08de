import type { Database, Statement } from 'better-sqlite3';
import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { Row, StatementResult } from '../connection/statement-result.js';
import { pickColumns, withReturning } from '../session/generated-keys.js';
import { type Cursor, NONE, queryResult, type Session, updateResult } from '../session/session.js';
import { STATEMENT_CACHE_SIZE, StatementCache } from '../session/statement-cache.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { RowShape } from '../values/row-shape.js';
import { savePragmas } from './save-pragmas.js';
import type { SqliteDates } from './sqlite-dates.js';
import { bindSqliteValues, sqliteShape } from './sqlite-values.js';

interface Prepared {
  readonly statement: Statement<unknown[], Row>;
  shape?: RowShape;
  keyColumns?: string[];
}

export class SqliteSession implements Session {
  readonly lexer = SqlLexer.of('sqlite');
  readonly #database: Database;
  readonly #dates: SqliteDates;
  readonly #statements = new StatementCache<StatementPlan, Prepared>(STATEMENT_CACHE_SIZE);
  readonly #iterators = new Set<Iterator<Row>>();
  #readOnly = false;
  #runsScript = false;

  constructor(database: Database, dates: SqliteDates) {
    this.#database = database;
    this.#dates = dates;
  }

  get broken(): boolean {
    return !this.#database.open;
  }

  get inTransaction(): boolean {
    return this.#database.inTransaction;
  }

  async run(
    given: StatementPlan,
    values: readonly unknown[],
    keys?: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    const wanted = given.writes && keys;
    const plan = wanted ? withReturning(given, wanted) : given;
    const prepared = plan.handlesRows
      ? (this.#statements.get(plan) ?? this.#statements.add(plan, this.#prepare(plan)))
      : this.#prepare(plan);
    const { statement } = prepared;
    const bound = bindSqliteValues(values, plan.placeholders, this.#dates);
    if (!statement.reader) {
      const { changes } = statement.run(bound);
      return updateResult(plan.writes ? changes : 0);
    }
    const rows = statement.all(bound);
    // Another process may have altered the table.
    if (!prepared.shape || (rows[0] && rows[0].length !== prepared.shape.columns.length)) {
      prepared.shape = sqliteShape(statement.columns(), this.#dates);
    }
    const { columns } = prepared.shape;
    const result = queryResult(columns, prepared.shape.convert(rows), plan.writes ? rows.length : 0);
    if (!wanted) return result;
    if (given.hasReturning)
      return { ...result, generatedKeys: (wanted !== true && pickColumns(rows, columns, wanted)) || rows };
    if (wanted !== true) return updateResult(rows.length, rows);
    return updateResult(
      rows.length,
      pickColumns(rows, columns, (prepared.keyColumns ??= this.#keyOf(prepared))) ?? NONE,
    );
  }

  async openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor> {
    const { statement } = this.#prepare(plan);
    const shape = sqliteShape(statement.columns(), this.#dates);
    const iterator = statement.iterate(bindSqliteValues(values, plan.placeholders, this.#dates));
    // SQLite lets statements write while a query is open; the driver allows it only in this mode.
    this.#database.unsafeMode(true);
    this.#iterators.add(iterator);
    return {
      next: async () => {
        if (this.broken) throw new Error('The database is closed.');
        const rows: Row[] = [];
        for (let step = iterator.next(); !step.done; step = iterator.next()) {
          if (rows.push(step.value) === fetchSize) break;
        }
        return rows.length === 0 ? undefined : { columns: shape.columns, rows: shape.convert(rows) };
      },
      close: async () => {
        if (!this.#iterators.delete(iterator)) return;
        iterator.return?.();
        this.#leaveUnsafeMode();
      },
    };
  }

  /** The connection has to stay, since a database in memory would go with it. */
  lendToScript(): () => void {
    const restorePragmas = savePragmas(this.#database);
    // A dump of a virtual table writes to sqlite_schema, which the driver allows only in this mode.
    this.#database.unsafeMode(true);
    this.#runsScript = true;
    return () => {
      if (this.broken) return;
      // The connection reads the schema anew, and so sees such a table.
      if (this.#iterators.size === 0) this.#database.pragma('writable_schema = reset');
      restorePragmas();
      this.#runsScript = false;
      this.#leaveUnsafeMode();
    };
  }

  /** Every transaction is serializable. A writer takes its lock at once, since a later upgrade could not wait for it. */
  async begin({ readOnly = false }: BeginOptions): Promise<void> {
    this.#database.exec(readOnly || this.#database.readonly ? 'begin' : 'begin immediate');
    if (readOnly) this.#setReadOnly(true);
  }

  async commit(): Promise<boolean> {
    this.#setReadOnly(false);
    this.#database.exec('commit');
    return true;
  }

  async rollback(): Promise<void> {
    this.#setReadOnly(false);
    if (this.inTransaction) this.#database.exec('rollback');
  }

  lostTransaction(): boolean {
    return !this.inTransaction;
  }

  setIdle(): void {}

  abort(): void {
    for (const iterator of this.#iterators) iterator.return?.();
    this.#iterators.clear();
    this.#database.close();
  }

  async close(): Promise<void> {
    this.abort();
  }

  #leaveUnsafeMode(): void {
    if (this.#iterators.size === 0 && !this.#runsScript) this.#database.unsafeMode(false);
  }

  #prepare(plan: StatementPlan): Prepared {
    const statement = this.#database.prepare<unknown[], Row>(plan.text);
    return { statement: statement.reader ? statement.raw() : statement };
  }

  #keyOf({ statement }: Prepared): string[] {
    const { table, database } = statement.columns()[0]!;
    const names = this.#database.prepare('select name from pragma_table_info(?, ?) where pk > 0 order by pk');
    return names.pluck().all(table, database) as string[];
  }

  #setReadOnly(readOnly: boolean): void {
    if (readOnly !== this.#readOnly) this.#database.exec(`pragma query_only = ${readOnly}`);
    this.#readOnly = readOnly;
  }
}
