import type { DialectName } from '../connection/dialect.js';

export interface Token {
  /** `string` covers dollar quoting; `name` is a quoted identifier; `symbol` is any other one character. */
  readonly kind: 'word' | 'string' | 'name' | 'symbol' | 'comment';
  /** Lower case for a word, and empty for a comment and for what is quoted. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The text of the symbol that opens a comment whose content MySQL runs, such as `/*!50003`. */
export const EXECUTABLE_COMMENT = '/*!';

const WORD = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/y;
const DOLLAR_TAG = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
/** No server has the version 999999, with which mariadb-dump hides a command for its client. */
const EXECUTABLE_COMMENT_START = /\/\*M?!(?!999999)\d*/y;
const SPACE = 32;

const lexers = new Map<string, SqlLexer>();

/** Reads SQL by one dialect's rules for quotes and comments. An unclosed quote or comment runs to the end. */
export class SqlLexer {
  readonly dialect: DialectName;
  /** The quotes inside which a backslash escapes the next character. A session's settings can change them. */
  readonly escapingQuotes: string;

  /** The same arguments give the same lexer. */
  static of(dialect: DialectName, escapingQuotes: string = dialect === 'mysql' ? `'"` : ''): SqlLexer {
    const key = dialect + escapingQuotes;
    let lexer = lexers.get(key);
    if (!lexer) lexers.set(key, (lexer = new SqlLexer(dialect, escapingQuotes)));
    return lexer;
  }

  /** The lexer for a value of MySQL's `sql_mode`. */
  static ofSqlMode(sqlMode: string): SqlLexer {
    const modes = sqlMode.toUpperCase().split(',');
    if (modes.includes('NO_BACKSLASH_ESCAPES')) return SqlLexer.of('mysql', '');
    return SqlLexer.of('mysql', modes.includes('ANSI_QUOTES') ? `'` : `'"`);
  }

  private constructor(dialect: DialectName, escapingQuotes: string) {
    this.dialect = dialect;
    this.escapingQuotes = escapingQuotes;
  }

  scan(sql: string): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(sql, 0); token; token = this.next(sql, token.end)) tokens.push(token);
    return tokens;
  }

  /** The next token from an offset, past white space and comments. */
  next(sql: string, from: number): Token | undefined {
    let token = this.read(sql, from);
    while (token?.kind === 'comment') token = this.read(sql, token.end);
    return token;
  }

  /** The next token or comment from an offset. */
  read(sql: string, from: number): Token | undefined {
    let start = from;
    while (sql.charCodeAt(start) <= SPACE) start++;
    if (start >= sql.length) return undefined;
    const char = sql.charAt(start);
    const commentEnd = this.#endOfComment(sql, start);
    if (commentEnd) return { kind: 'comment', text: '', start, end: commentEnd };
    const quoted = this.#quoted(sql, start, char);
    if (quoted) return quoted;
    const word = matchAt(WORD, sql, start);
    if (word) return { kind: 'word', text: word.toLowerCase(), start, end: start + word.length };
    const opening = char === '/' ? this.#executableCommentAt(sql, start) : undefined;
    if (opening) return { kind: 'symbol', text: EXECUTABLE_COMMENT, start, end: start + opening.length };
    return { kind: 'symbol', text: char, start, end: start + 1 };
  }

  /** Whether a token is a block comment that lacks its end. */
  isUnclosedComment(sql: string, { kind, start, end }: Token): boolean {
    if (kind !== 'comment' || end < sql.length || !sql.startsWith('/*', start)) return false;
    return this.#endOfComment(`${sql} `, start)! > end;
  }

  #quoted(sql: string, start: number, char: string): Token | undefined {
    const until = (kind: 'string' | 'name', end: number): Token => ({ kind, text: '', start, end });
    if (char === "'" || char === '"') {
      return until(char === "'" ? 'string' : 'name', endOfQuote(sql, start, this.escapingQuotes.includes(char)));
    }
    if (this.dialect !== 'postgresql') {
      if (char === '`') return until('name', endOfQuote(sql, start, false));
      return char === '[' && this.dialect === 'sqlite' ? until('name', after(sql, ']', start)) : undefined;
    }
    const startsEscapeString = (char === 'e' || char === 'E') && sql[start + 1] === "'";
    if (startsEscapeString) return until('string', endOfQuote(sql, start + 1, true));
    const tag = char === '$' ? matchAt(DOLLAR_TAG, sql, start) : undefined;
    return tag ? until('string', after(sql, tag, start + tag.length)) : undefined;
  }

  #endOfComment(sql: string, at: number): number | undefined {
    if (this.#startsLineComment(sql, at)) return after(sql, '\n', at);
    if (!sql.startsWith('/*', at) || this.#executableCommentAt(sql, at)) return undefined;
    return this.dialect === 'postgresql' ? endOfNestedComment(sql, at) : after(sql, '*/', at + 2);
  }

  #startsLineComment(sql: string, at: number): boolean {
    if (this.dialect !== 'mysql') return sql.startsWith('--', at);
    // In MySQL, 5--3 is a subtraction.
    return sql[at] === '#' || (sql.startsWith('--', at) && !(sql.charCodeAt(at + 2) > SPACE));
  }

  #executableCommentAt(sql: string, at: number): string | undefined {
    return this.dialect === 'mysql' ? matchAt(EXECUTABLE_COMMENT_START, sql, at) : undefined;
  }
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
