import type { DialectName } from '../connection/dialect.js';

/** A piece of SQL. `sql.slice(start, end)` is how it is written. */
export interface SqlToken {
  /**
   * A number is a `word`. `string` covers dollar quoting. `name` is a quoted identifier, and anything in double quotes.
   * `symbol` is any other one character, or the `/*!` that opens a comment whose content MySQL runs.
   */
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
/** The quotes in which a backslash escapes: by default, and then under the settings that change it. */
const ESCAPING_QUOTES = { mysql: [`'"`, `'`, ''], postgresql: ['', `'`], sqlite: [''] };

const lexers = new Map<string, SqlLexer>();

/**
 * Reads SQL by one dialect's rules for quotes and comments. An unclosed quote or comment runs to the end.
 *
 * @example
 * const tokens = SqlLexer.of('postgresql').scan('SELECT $$why?$$, ? -- or not?');
 * tokens.map(({ kind }) => kind); // ['word', 'string', 'symbol', 'symbol']
 */
export class SqlLexer {
  /** For SQL of an unknown dialect. It knows `'…'`, `"…"`, backticks, `--` and block comments, and no escapes. */
  static readonly portable: SqlLexer = new SqlLexer('sqlite', '', false);

  /** @internal */
  readonly dialect: DialectName;
  /** @internal */
  readonly escapingQuotes: string;
  readonly #bracketsQuote: boolean;

  /**
   * `escapingQuotes` are those inside which a backslash escapes the next character, which a session's settings can
   * change. The same arguments give the same lexer.
   */
  static of(dialect: DialectName, escapingQuotes: string = dialect === 'mysql' ? `'"` : ''): SqlLexer {
    const key = dialect + escapingQuotes;
    let lexer = lexers.get(key);
    if (!lexer) lexers.set(key, (lexer = new SqlLexer(dialect, escapingQuotes)));
    return lexer;
  }

  /**
   * The lexers by which a text may be meant, the likeliest first, where the session's settings or even the dialect are
   * unknown. One that would leave a quote open is left out, unless all would.
   */
  static candidates(sql: string, dialect?: DialectName): [SqlLexer, ...SqlLexer[]] {
    const all = dialect
      ? ESCAPING_QUOTES[dialect].map((quotes) => SqlLexer.of(dialect, quotes))
      : [SqlLexer.portable, SqlLexer.of('mysql'), SqlLexer.of('postgresql'), SqlLexer.of('sqlite')];
    // The settings differ only over backslashes.
    if (dialect && !sql.includes('\\')) return [all[0]!];
    const closing = all.filter((lexer) => (lexer.unclosed(sql)?.kind ?? 'comment') === 'comment');
    return (closing.length > 0 ? closing : all) as [SqlLexer, ...SqlLexer[]];
  }

  /** @internal The lexer for a value of MySQL's `sql_mode`. */
  static ofSqlMode(sqlMode: string): SqlLexer {
    const modes = sqlMode.toUpperCase().split(',');
    if (modes.includes('NO_BACKSLASH_ESCAPES')) return SqlLexer.of('mysql', '');
    return SqlLexer.of('mysql', modes.includes('ANSI_QUOTES') ? `'` : `'"`);
  }

  private constructor(dialect: DialectName, escapingQuotes: string, bracketsQuote = dialect === 'sqlite') {
    this.#bracketsQuote = bracketsQuote;
    this.dialect = dialect;
    this.escapingQuotes = escapingQuotes;
  }

  /** Every token. Comments are left out unless they are asked for. */
  scan(sql: string, { comments = false }: { readonly comments?: boolean } = {}): SqlToken[] {
    const tokens: SqlToken[] = [];
    for (let token = this.read(sql, 0); token; token = this.read(sql, token.end)) {
      if (comments || token.kind !== 'comment') tokens.push(token);
    }
    return tokens;
  }

  /** The quote or comment that is still open where the text ends. */
  unclosed(sql: string): SqlToken | undefined {
    // Only what is open takes in one more character.
    const last = this.scan(`${sql}?`, { comments: true }).at(-1)!;
    return last.start < sql.length ? { ...last, end: sql.length } : undefined;
  }

  /** @internal The next token from an offset, past white space and comments. */
  next(sql: string, from: number): SqlToken | undefined {
    let token = this.read(sql, from);
    while (token?.kind === 'comment') token = this.read(sql, token.end);
    return token;
  }

  /** @internal The next token or comment from an offset. */
  read(sql: string, from: number): SqlToken | undefined {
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

  /** @internal Whether a token is a block comment that lacks its end. */
  isUnclosedComment(sql: string, { kind, start, end }: SqlToken): boolean {
    if (kind !== 'comment' || end < sql.length || !sql.startsWith('/*', start)) return false;
    return this.#endOfComment(`${sql} `, start)! > end;
  }

  #quoted(sql: string, start: number, char: string): SqlToken | undefined {
    const until = (kind: 'string' | 'name', end: number): SqlToken => ({ kind, text: '', start, end });
    if (char === "'" || char === '"') {
      return until(char === "'" ? 'string' : 'name', endOfQuote(sql, start, this.escapingQuotes.includes(char)));
    }
    if (this.dialect !== 'postgresql') {
      if (char === '`') return until('name', endOfQuote(sql, start, false));
      return char === '[' && this.#bracketsQuote ? until('name', after(sql, ']', start)) : undefined;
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
