import type { DialectName } from '../connection/dialect.js';
import { lineCounter } from './line-counter.js';
import { SqlLexer } from './sql-lexer.js';
import { StatementReader } from './statement-reader.js';

export interface ScriptStatement {
  readonly sql: string;
  /** Where it starts, from 1. */
  readonly line: number;
}

/**
 * Splits a script into statements. It knows the dialect's quotes and comments, dollar quoting, the `BEGIN … END` bodies
 * of triggers and routines, and MySQL's `DELIMITER` lines.
 *
 * @example
 * splitScript("insert into t values ('a;b'); delete from u", 'sqlite').length; // 2
 */
export function splitScript(script: string, dialect: DialectName, separator = ';'): ScriptStatement[] {
  return splitStatements(script, SqlLexer.of(dialect), separator);
}

export function splitStatements(script: string, lexer: SqlLexer, separator = ';'): ScriptStatement[] {
  const reader = new StatementReader(script, lexer, separator);
  const lineAt = lineCounter(script);
  const statements: ScriptStatement[] = [];
  for (let span = reader.next(); span; span = reader.next()) {
    statements.push({ sql: script.slice(span.start, span.end), line: lineAt(span.start) });
  }
  return statements;
}
