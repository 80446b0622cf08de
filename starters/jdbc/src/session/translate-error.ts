import { messageOf, VernalError } from '@vernal/core/support';
import * as errors from '../errors/index.js';
import type { SqlLexer, SqlToken } from '../sql/sql-lexer.js';

const KINDS = {
  duplicate: [errors.DuplicateKeyError, 'VERNAL_DUPLICATE_KEY', 'Use another key, or update the row that has it.'],
  integrity: [
    errors.DataIntegrityViolationError,
    'VERNAL_DATA_INTEGRITY_VIOLATION',
    'Check the values against the types and constraints of the table.',
  ],
  grammar: [errors.BadSqlGrammarError, 'VERNAL_BAD_SQL_GRAMMAR', 'Correct the SQL, or create what it names.'],
  deadlock: [errors.DeadlockError, 'VERNAL_DEADLOCK', 'Run the transaction again, and lock rows in one order.'],
  serialization: [errors.ConcurrencyFailureError, 'VERNAL_SERIALIZATION_FAILURE', 'Run the transaction again.'],
  lock: [errors.CannotAcquireLockError, 'VERNAL_CANNOT_ACQUIRE_LOCK', 'Try again, or shorten the other transaction.'],
  timeout: [errors.QueryTimeoutError, 'VERNAL_QUERY_TIMEOUT', 'Make the statement faster, or allow it more time.'],
  readOnly: [
    errors.InvalidDataAccessApiUsageError,
    'VERNAL_READ_ONLY',
    'Write in a transaction that is not read-only.',
  ],
  connection: [
    errors.DataAccessResourceFailureError,
    'VERNAL_CONNECTION_LOST',
    'Check whether the work took effect, then try again: the pool replaces the connection.',
  ],
  other: [errors.DataAccessError, 'VERNAL_SQL_FAILED', "See the database's message."],
} as const;

export type FailureKind = keyof typeof KINDS;

export interface Diagnosis {
  readonly kind: FailureKind;
  readonly sqlState?: string;
  readonly vendorCode?: string;
}

/** Where databases quote data in their messages. */
const QUOTED_DATA = [
  /(?<=Duplicate entry ')[^]*(?=' for key)/,
  /(?<=value: ')[^]*(?=')/,
  /(?<=^(?:invalid input|malformed|date\/time field)[^"]*: ")[^]*(?="$)/,
  /(?<=^value ")[^]*(?=" is out of range)/,
  /(?<=value is out of range in ')[^]*(?=')/,
  /(?<=^Illegal \w+ ')[^]*(?=' value found)/,
  /(?<=character string: ')[^]*(?=')/,
];
/** Where MySQL quotes the statement as it was sent, with its literals. */
const QUOTED_SQL = /(?<= near ')[^]*(?=' at line \d+$)/;
/** Fields of drivers' errors that can hold values or whole rows. */
const DATA_FIELDS = ['detail', 'where', 'internalQuery', 'sql', 'sqlMessage'];

/** Wraps a driver's error, taking bound values out of it first. Vernal's own errors pass through. */
export function translateError(
  thrown: unknown,
  diagnose: (error: Error) => Diagnosis,
  sql: string,
  values: readonly unknown[],
): Error {
  if (thrown instanceof VernalError) return thrown;
  const cause = thrown instanceof Error ? thrown : new Error(messageOf(thrown));
  const { kind, sqlState, vendorCode } = diagnose(cause);
  const message = withoutValues(cause.message, sql, values);
  if (message !== cause.message) reword(cause, message);
  for (const field of DATA_FIELDS) Reflect.deleteProperty(cause, field);
  const [Type, code, action] = KINDS[kind];
  return new Type(code, `${message}\n  SQL: ${abbreviate(sql)}`, { action, cause, sql, sqlState, vendorCode });
}

/** A script's values are literals, and its statement may be one that sets a password. */
export function hideLiterals(error: unknown, sql: string, lexer: SqlLexer): void {
  if (!(error instanceof errors.DataAccessError) || !(error.cause instanceof Error)) return;
  const isValue = ({ kind, start }: SqlToken): boolean =>
    kind === 'string' || (lexer.dialect === 'mysql' && sql[start] === '"');
  const literals: string[] = [];
  let shown = '';
  let copied = 0;
  for (const { start, end } of lexer.scan(sql).filter(isValue)) {
    literals.push(sql.slice(start + 1, end - 1), sql.slice(start, end));
    shown += `${sql.slice(copied, start)}?`;
    copied = end;
  }
  shown += sql.slice(copied);
  const message = withoutValues(error.cause.message, shown, literals);
  reword(error.cause, message);
  keepSqlOutOfLogs(error);
  reword(error, `${message}\n  SQL: ${abbreviate(shown)}`);
}

/** A program can still read it. */
export function keepSqlOutOfLogs(error: errors.DataAccessError): errors.DataAccessError {
  return Object.defineProperty(error, 'sql', { enumerable: false });
}

function reword(error: Error, message: string): void {
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

function withoutValues(message: string, sql: string, values: readonly unknown[]): string {
  let text = QUOTED_DATA.reduce((result, pattern) => result.replace(pattern, '?'), message);
  if (values.length > 0) text = text.replace(QUOTED_SQL, (quoted) => untilFirstValue(quoted, sql));
  for (const given of values) {
    const value = typeof given === 'number' || typeof given === 'bigint' ? String(given) : given;
    if (typeof value !== 'string' || value === '' || value.length > text.length) continue;
    text = text.replaceAll(`'${value}'`, "'?'").replaceAll(`"${value}"`, '"?"');
  }
  return text;
}

/** As much of a quotation as the caller wrote. */
function untilFirstValue(quoted: string, sql: string): string {
  let length = 0;
  while (length < quoted.length && sql.includes(quoted.slice(0, length + 1))) length++;
  return length === quoted.length ? quoted : `${quoted.slice(0, length).trimEnd()} ?…`.trimStart();
}

export function badStatement(problem: string, sql: string, action: string): errors.InvalidDataAccessApiUsageError {
  const message = `${problem}.\n  SQL: ${abbreviate(sql)}`;
  return new errors.InvalidDataAccessApiUsageError('VERNAL_BAD_STATEMENT', message, { action, sql });
}

export function abbreviate(sql: string): string {
  const line = sql.replace(/\s+/g, ' ').trim();
  return line.length > 500 ? `${line.slice(0, 500)}…` : line;
}
