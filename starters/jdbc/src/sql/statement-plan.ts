import type { DialectName } from '../connection/dialect.js';
import { numberPlaceholders } from './number-placeholders.js';
import { scanSql } from './scan-sql.js';

const DATA_VERBS = new Set(['select', 'insert', 'update', 'delete', 'replace', 'merge', 'values', 'table', 'call']);
const WRITE_VERBS = new Set(['insert', 'update', 'delete', 'replace', 'merge']);
const SCHEMA_VERBS = new Set(['create', 'alter', 'drop', 'rename']);

/** What is worked out once about the text of one statement. */
export class StatementPlan {
  /** As the caller wrote it. */
  readonly sql: string;
  /** As the driver gets it. */
  readonly text: string;
  /** Undefined where the text uses PostgreSQL's own `$1`. */
  readonly placeholders: number | undefined;
  readonly arrays: ReadonlySet<number> | undefined;
  /** The first word, or the main one after a WITH clause. */
  readonly verb: string;
  readonly writes: boolean;
  readonly changesSchema: boolean;
  /** Whether it is worth keeping prepared. */
  readonly reusable: boolean;
  readonly hasReturning: boolean;
  /** An insert that may skip or update rows. */
  readonly upserts: boolean;
  /** An insert from a select, or with several lists of values. */
  readonly multiRow: boolean;

  constructor(sql: string, dialect: DialectName) {
    this.sql = sql;
    this.text = /^\{\s*(call\s[^]*)\}$/i.exec(sql)?.[1] ?? sql;
    const tokens = scanSql(this.text, dialect);
    if (dialect === 'postgresql') {
      const { text, count, arrays } = numberPlaceholders(this.text, tokens);
      this.text = text;
      this.placeholders = count === 0 && tokens.some((token) => token.text === '$') ? undefined : count;
      this.arrays = arrays;
    } else {
      this.placeholders = tokens.filter((token) => token.text === '?').length;
    }
    let depth = 0;
    const outer: string[] = [];
    let lists = false;
    for (const [index, { kind, text }] of tokens.entries()) {
      if (text === '(') depth++;
      else if (text === ')') depth--;
      else if (kind === 'word' && depth === 0) outer.push(text);
      else if (text === ',' && depth === 0 && tokens[index + 1]?.text === '(') lists = true;
    }
    const first = tokens.find(({ kind }) => kind === 'word')?.text ?? '';
    this.verb = first === 'with' ? (outer.find((word) => DATA_VERBS.has(word)) ?? 'select') : first;
    this.writes = WRITE_VERBS.has(this.verb);
    this.changesSchema = SCHEMA_VERBS.has(this.verb);
    this.reusable = DATA_VERBS.has(this.verb);
    this.hasReturning = this.writes && outer.includes('returning');
    this.upserts = this.verb === 'replace' || outer.includes('ignore') || outer.includes('duplicate');
    this.multiRow = lists || outer.includes('select');
  }
}
