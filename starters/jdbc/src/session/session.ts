import type { BeginOptions, ExecuteOptions } from '../connection/connection.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import type { SqlLexer } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { ConnectionDefaults } from './connection-defaults.js';
import type { Diagnosis } from './translate-error.js';

/** An open query. No call overlaps another on the same session. */
export interface Cursor {
  /** The next batch, which is never empty, or undefined at the end. */
  next(): Promise<ResultSet | undefined>;
  close(): Promise<void>;
}

/** One physical connection. It raises the driver's own errors, and runs one statement at a time. */
export interface Session {
  readonly broken: boolean;
  /** As the database last reported it. */
  readonly inTransaction: boolean;
  /** Reads text as the database would now. */
  readonly lexer: SqlLexer;
  run(
    plan: StatementPlan,
    values: readonly unknown[],
    keys?: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult>;
  openCursor(plan: StatementPlan, values: readonly unknown[], fetchSize: number): Promise<Cursor>;
  /** PostgreSQL's `COPY … FROM stdin`. It gives the number of rows. */
  copyIn?(sql: string, data: string): Promise<number>;
  /** Readies it for a script. What this gives is called afterwards, and undoes the script's settings or closes. */
  lendToScript(): () => void | Promise<void>;
  begin(options: BeginOptions): Promise<unknown>;
  /** False where the database rolled back instead. */
  commit(): Promise<boolean>;
  rollback(): Promise<unknown>;
  /** Whether the last failure took the whole transaction with it, so that later statements would commit one by one. */
  lostTransaction(): boolean | Promise<boolean>;
  /** Stops the running statement on the server. Absent where that cannot be done. */
  cancel?(): Promise<void>;
  /** An idle connection does not keep the process alive. */
  setIdle(idle: boolean): void;
  /** Ends the connection at once, failing what runs on it. */
  abort(): void;
  close(): Promise<void>;
}

/** What differs between databases. */
export interface Driver {
  readonly maxValues: number;
  readonly allowsMultipleStatements: boolean;
  /** The database is in this process: it has one connection, which lives as long as the pool. */
  readonly embedded: boolean;
  connect(): Promise<Session>;
  diagnose(error: Error): Diagnosis;
}

export interface DriverSettings {
  readonly url: DatabaseUrl;
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** Milliseconds. */
  readonly connectTimeout: number;
  /** Milliseconds, unless the URL has its own. 0 is for ever. */
  readonly socketTimeout: number;
  readonly defaults: ConnectionDefaults;
  /** The pool runs SQL of the user's on each new connection. */
  readonly hasInitSql: boolean;
  /** The application's folder. */
  readonly root: string | undefined;
}

export const NONE: never[] = Object.freeze([]) as never[];

export function updateResult(
  affected: number,
  generatedKeys: StatementResult['generatedKeys'] = NONE,
): StatementResult {
  return { columns: NONE, rows: [], affected, generatedKeys, moreResults: NONE };
}

export function queryResult(columns: ResultSet['columns'], rows: ResultSet['rows'], affected = 0): StatementResult {
  return { columns, rows, affected, generatedKeys: NONE, moreResults: NONE };
}
