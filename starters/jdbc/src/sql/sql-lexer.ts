import type { DialectName } from '../connection/dialect.js';

export interface Token {
  /** `string` covers dollar quoting; `name` is a quoted identifier; `symbol` is any other one character. */
  readonly kind: 'word' | 'string' | 'name' | 'symbol';
  /** Lower case for a word, and empty for what is quoted. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/y;
const DOLLAR_TAG = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;

/** The next token from an offset, past white space and comments. An unclosed quote or comment runs to the end. */
export function nextToken(sql: string, from: number, dialect: DialectName): Token | undefined {
  const start = skipBlanks(sql, from, dialect);
  if (start >= sql.length) return undefined;
  const char = sql.charAt(start);
  const mysql = dialect === 'mysql';
  const quoted = (kind: 'string' | 'name', end: number): Token => ({ kind, text: '', start, end });
  if (char === "'") return quoted('string', endOfQuote(sql, start, mysql));
  if (char === '"') return quoted('name', endOfQuote(sql, start, mysql));
  if (dialect === 'postgresql') {
    if ((char === 'e' || char === 'E') && sql[start + 1] === "'") {
      return quoted('string', endOfQuote(sql, start + 1, true));
    }
    const tag = char === '$' ? matchAt(DOLLAR_TAG, sql, start) : undefined;
    if (tag) return quoted('string', after(sql, tag, start + tag.length));
  } else {
    if (char === '`') return quoted('name', endOfQuote(sql, start, false));
    if (char === '[' && !mysql) return quoted('name', after(sql, ']', start));
  }
  const word = matchAt(WORD, sql, start);
  if (word) return { kind: 'word', text: word.toLowerCase(), start, end: start + word.length };
  return { kind: 'symbol', text: char, start, end: start + 1 };
}

export function scanSql(sql: string, dialect: DialectName): Token[] {
  const tokens: Token[] = [];
  for (let token = nextToken(sql, 0, dialect); token; token = nextToken(sql, token.end, dialect)) tokens.push(token);
  return tokens;
}

function skipBlanks(sql: string, from: number, dialect: DialectName): number {
  const mysql = dialect === 'mysql';
  let at = from;
  while (at < sql.length) {
    if (sql.charCodeAt(at) <= 32) at++;
    else if (mysql && sql[at] === '#') at = after(sql, '\n', at);
    else if (sql.startsWith('--', at) && !(mysql && sql.charCodeAt(at + 2) > 32)) at = after(sql, '\n', at);
    else if (!sql.startsWith('/*', at)) break;
    // MySQL runs what is inside /*! */.
    else if (mysql && (sql[at + 2] === '!' || sql.startsWith('M!', at + 2))) break;
    else at = dialect === 'postgresql' ? endOfNestedComment(sql, at) : after(sql, '*/', at + 2);
  }
  return at;
}

function endOfQuote(sql: string, start: number, backslashEscapes: boolean): number {
  const quote = sql[start];
  for (let at = start + 1; at < sql.length; at++) {
    if (backslashEscapes && sql[at] === '\\') at++;
    else if (sql[at] === quote && sql[++at] !== quote) return at;
  }
  return sql.length;
}

function endOfNestedComment(sql: string, start: number): number {
  let depth = 0;
  for (let at = start; at < sql.length; at++) {
    const step = sql.startsWith('/*', at) ? 1 : sql.startsWith('*/', at) ? -1 : 0;
    if (step === 0) continue;
    at++;
    if ((depth += step) === 0) return at + 1;
  }
  return sql.length;
}

function after(sql: string, text: string, from: number): number {
  const at = sql.indexOf(text, from);
  return at < 0 ? sql.length : at + text.length;
}

function matchAt(pattern: RegExp, sql: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(sql)?.[0];
}
