import { findJsonOperators } from './json-operators.js';
import { findPlaceholders, type Placeholder } from './placeholders.js';
import type { SqlLexer, SqlToken } from './sql-lexer.js';

const DATA_VERBS = new Set(['select', 'insert', 'update', 'delete', 'replace', 'merge', 'values', 'table', 'call']);
const WRITE_VERBS = new Set(['insert', 'update', 'delete', 'replace', 'merge']);
const SCHEMA_VERBS = new Set(['create', 'alter', 'drop', 'rename']);

/** What is worked out once about the text of one statement. */
export class StatementPlan {
  /** As the caller wrote it. */
  readonly sql: string;
  /** Without JDBC's braces around a call. */
  readonly text: string;
  readonly lexer: SqlLexer;
  readonly placeholders: readonly Placeholder[];
  /** The text uses PostgreSQL's own `$1` in place of `?`. */
  readonly isNumbered: boolean;
  /** A placeholder is an item of `in (…)`. */
  readonly hasList: boolean;
  /** The first word, or the main one after a WITH clause. */
  readonly verb: string;
  readonly writes: boolean;
  readonly changesSchema: boolean;
  /** A query, a change of rows or a call: what every database can prepare. */
  readonly handlesRows: boolean;
  readonly hasReturning: boolean;
  /** An insert that may skip or update rows. */
  readonly upserts: boolean;
  /** An insert from a select, or with several lists of values. */
  readonly multiRow: boolean;

  /** In a script, which has no values, a `?` is the server's business. */
  constructor(sql: string, lexer: SqlLexer, takesValues = true) {
    this.sql = sql;
    this.lexer = lexer;
    this.text = /^\{\s*(call\s[^]*)\}$/i.exec(sql)?.[1] ?? sql;
    const tokens = this.scan();
    const outer = outermost(tokens);
    const outerWords = outer.filter(({ kind }) => kind === 'word').map(({ text }) => text);
    const first = tokens.find(({ kind }) => kind === 'word')?.text ?? '';
    this.verb = first === 'with' ? (outerWords.find((word) => DATA_VERBS.has(word)) ?? 'select') : first;
    this.writes = WRITE_VERBS.has(this.verb);
    this.changesSchema = SCHEMA_VERBS.has(this.verb);
    this.handlesRows = DATA_VERBS.has(this.verb);
    this.hasReturning = this.writes && outerWords.includes('returning');
    this.upserts = this.verb === 'replace' || outerWords.includes('ignore') || outerWords.includes('duplicate');
    const hasSecondRow = outer.some(({ text }, index) => text === ',' && outer[index + 1]?.text === '(');
    this.multiRow = hasSecondRow || outerWords.includes('select');

    const isPostgres = lexer.dialect === 'postgresql';
    const operators = isPostgres ? findJsonOperators(this.text, tokens).marks : undefined;
    const inserts = this.verb === 'insert' || this.verb === 'replace' || this.verb === 'merge';
    this.placeholders = takesValues ? findPlaceholders(tokens, (token) => !operators?.has(token), inserts) : [];
    this.isNumbered = isPostgres && this.placeholders.length === 0 && tokens.some(({ text }) => text === '$');
    this.hasList = this.placeholders.some(({ itemOf }) => itemOf === 'in');
  }

  /** The tokens of `text`. They are not kept, since they take many times its memory. */
  scan(): SqlToken[] {
    return this.lexer.scan(this.text);
  }
}

/** The tokens outside all parentheses, with the outermost parentheses themselves. */
export function outermost(tokens: readonly SqlToken[]): SqlToken[] {
  let depth = 0;
  return tokens.filter(({ text }) => {
    if (text === '(') return depth++ === 0;
    if (text === ')') depth--;
    return depth === 0;
  });
}
