import { VernalError } from '@vernal/core/support';
import { lineCounter } from '../sql/line-counter.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import { splitStatements } from '../sql/split-script.js';
import { StatementBody } from '../sql/statement-body.js';
import { StatementReader } from '../sql/statement-reader.js';
import type { ScriptText } from './script-text.js';

export interface Statement {
  readonly sql: string;
  readonly line: number;
  /** Its first words, in lower case and with a space between them. */
  readonly opening: string;
  /** The rows that follow `COPY … FROM stdin`. */
  readonly copyData?: string;
}

const OPENING_WORDS = 12;
/** They change how psql behaves, and nothing in the database. */
const HARMLESS_PSQL_COMMAND = /^\\((un)?restrict|echo|qecho|timing|encoding|pset|(un)?set\s+[A-Z_]+)\b/;
const END_OF_COPY = /^\\\.\r?(?:\n|$(?![^]))/gm;

/** Reads a script as the database's own client does, one statement at a time. */
export class ScriptReader implements Iterable<Statement> {
  readonly #script: ScriptText;
  readonly #reader: StatementReader;
  readonly #lineAt: (offset: number) => number;

  constructor(script: ScriptText, lexer: SqlLexer, separator?: string) {
    this.#script = script;
    this.#reader = new StatementReader(script.text, lexer, separator);
    this.#lineAt = lineCounter(script.text);
  }

  get lexer(): SqlLexer {
    return this.#reader.lexer;
  }

  /** For a script that has changed MySQL's `sql_mode`. */
  set lexer(lexer: SqlLexer) {
    this.#reader.lexer = lexer;
  }

  *[Symbol.iterator](): Generator<Statement> {
    const reader = this.#reader;
    for (let first = reader.peek(); first; first = reader.peek()) {
      this.#refuseUnclosedComment();
      if (first.kind === 'comment') reader.position = first.end;
      else if (first.text === '\\' && this.lexer.dialect === 'postgresql') this.#passPsqlCommand(first.start);
      else yield* this.#readStatements();
    }
  }

  *#readStatements(): Generator<Statement> {
    const { start, end } = this.#reader.next()!;
    this.#refuseUnclosedComment();
    const firstLine = this.#lineAt(start);
    for (const part of this.#partsOf(this.#script.text.slice(start, end))) {
      const statement = { sql: part.sql, line: firstLine + part.line - 1, opening: openingOf(part.sql, this.lexer) };
      if (this.lexer.dialect !== 'postgresql') yield statement;
      else yield* this.#forPostgres(statement);
    }
  }

  /** Between two delimiters of a script's own there can be several plain statements. A MySQL routine stays whole. */
  #partsOf(sql: string): { sql: string; line: number }[] {
    const { lexer, delimiter } = this.#reader;
    if (delimiter === ';') return [{ sql, line: 1 }];
    if (lexer.dialect !== 'mysql') return splitStatements(sql, lexer);
    const reader = new StatementReader(sql, lexer);
    const lineAt = lineCounter(sql);
    const parts = [];
    for (let span = reader.next(); span; span = reader.next()) {
      const text = sql.slice(span.start, span.end);
      const takesRest = isRoutine(text, lexer) && !['create', 'drop'].includes(reader.peek()?.text ?? '');
      parts.push({ sql: takesRest ? sql.slice(span.start) : text, line: lineAt(span.start) });
      if (takesRest) break;
    }
    return parts;
  }

  *#forPostgres(statement: Statement): Generator<Statement> {
    const { opening, sql } = statement;
    // The file has been decoded, and is sent as UTF-8 whatever it was.
    if (/^set (session |local )?(client_encoding|names)\b/.test(opening)) return;
    if (/^set (session |local )?standard_conforming_strings\b/.test(opening)) {
      this.lexer = SqlLexer.of('postgresql', /\b(off|false|0)'?$/i.test(sql) ? "'" : '');
    }
    yield readsStdin(statement, this.lexer) ? { ...statement, copyData: this.#takeCopyData(statement) } : statement;
  }

  #takeCopyData({ line }: Statement): string {
    const { text } = this.#script;
    const start = endOfLine(text, this.#reader.position);
    END_OF_COPY.lastIndex = start;
    const end = END_OF_COPY.exec(text);
    if (!end)
      throw this.#mistake(
        line,
        'the rows of COPY have no end',
        'End them with a line that holds only \\. The file may have been cut short.',
      );
    this.#reader.position = end.index + end[0].length;
    return text.slice(start, end.index);
  }

  #passPsqlCommand(start: number): void {
    const { text } = this.#script;
    const command = text.slice(start, (this.#reader.position = endOfLine(text, start)));
    if (HARMLESS_PSQL_COMMAND.test(command)) return;
    throw this.#mistake(
      this.#lineAt(start),
      `${/^\\\S*/.exec(command)![0]} is a command of psql, and not SQL`,
      'Remove the line. For a dump, run pg_dump on one database and without --create.',
    );
  }

  #refuseUnclosedComment(): void {
    const { unclosedComment } = this.#reader;
    if (unclosedComment === undefined) return;
    throw this.#mistake(this.#lineAt(unclosedComment), 'this comment has no end', 'Close it with */.');
  }

  #mistake(line: number, problem: string, action: string): VernalError {
    return new VernalError('VERNAL_BAD_SCRIPT', `${this.#script.name}:${line}: ${problem}.`, { action });
  }
}

function endOfLine(text: string, from: number): number {
  return text.indexOf('\n', from) + 1 || text.length;
}

function openingOf(sql: string, lexer: SqlLexer): string {
  const words: string[] = [];
  let token = lexer.next(sql, 0);
  // Not to the end, which for rows of literals could be far.
  for (let seen = 0; token && words.length < OPENING_WORDS && seen < 100; seen++) {
    if (token.kind === 'word') words.push(token.text);
    token = lexer.next(sql, token.end);
  }
  return words.join(' ');
}

function isRoutine(sql: string, lexer: SqlLexer): boolean {
  const body = new StatementBody(sql, lexer);
  for (let token = lexer.next(sql, 0); token && body.isRoutine === undefined; token = lexer.next(sql, token.end)) {
    body.take(token);
  }
  return body.isRoutine ?? false;
}

function readsStdin({ opening, sql }: Statement, lexer: SqlLexer): boolean {
  if (!opening.startsWith('copy ')) return false;
  return lexer.scan(sql).some(({ text }, index, tokens) => text === 'from' && tokens[index + 1]?.text === 'stdin');
}
