import { StatementBody } from './statement-body.js';
import type { SqlLexer, SqlToken } from './sql-lexer.js';

/** Where a statement lies in its script, without the comments around it and without its delimiter. */
export interface StatementSpan {
  readonly start: number;
  readonly end: number;
}

const DELIMITER_ARGUMENT = /[ \t]+(?:(['"`])(.+?)\1|(\S+))|(;)/y;
const WORD_ONLY = /^\w+$/;

/** Finds one statement after another. A caller may move `position`, or change `lexer`, between two of them. */
export class StatementReader {
  position = 0;
  lexer: SqlLexer;
  delimiter: string;
  /** The offset of a comment that has swallowed the rest of the script, once it has been met. */
  unclosedComment: number | undefined;
  readonly #script: string;

  constructor(script: string, lexer: SqlLexer, delimiter = ';') {
    this.#script = script;
    this.lexer = lexer;
    this.delimiter = delimiter;
  }

  /** What comes next, be it a comment or the start of a statement. Delimiters and `DELIMITER` lines are passed. */
  peek(): SqlToken | undefined {
    for (;;) {
      const token = this.#read(this.position);
      if (!token) return undefined;
      if (this.#delimiterIn(token) === token.start) this.position = token.start + this.delimiter.length;
      else if (!this.#followDirective(token)) return token;
    }
  }

  next(): StatementSpan | undefined {
    let first = this.peek();
    for (; first?.kind === 'comment'; first = this.peek()) this.position = first.end;
    if (!first) return undefined;
    const body = this.delimiter === ';' ? new StatementBody(this.#script, this.lexer) : undefined;
    let end = first.start;
    for (let token: SqlToken | undefined = first; token; token = this.#read(token.end)) {
      const isInside = token.kind === 'comment' ? body?.isOpen : body?.take(token);
      const at = isInside ? -1 : this.#delimiterIn(token);
      if (at >= 0) {
        this.position = at + this.delimiter.length;
        return { start: first.start, end: at > token.start ? at : end };
      }
      if (token.kind !== 'comment') end = token.end;
    }
    this.position = this.#script.length;
    return { start: first.start, end };
  }

  #read(from: number): SqlToken | undefined {
    const token = this.lexer.read(this.#script, from);
    if (token && this.lexer.isUnclosedComment(this.#script, token)) this.unclosedComment = token.start;
    return token;
  }

  /** Where in a token the delimiter begins, or -1. As in the mysql client, it wins over a comment: `#` can be one. */
  #delimiterIn(token: SqlToken): number {
    const { delimiter } = this;
    if (token.kind === 'string' || token.kind === 'name') return -1;
    if (token.kind === 'word' && WORD_ONLY.test(delimiter)) {
      return token.text === delimiter.toLowerCase() ? token.start : -1;
    }
    // A separator such as / must not take the start of a comment for itself.
    if (token.kind === 'comment' && delimiter.length === 1 && delimiter !== '#') return -1;
    if (this.#script.startsWith(delimiter, token.start)) return token.start;
    // In END$$ the delimiter reads as part of the word.
    const inWord = token.kind === 'word' && delimiter.startsWith('$') ? token.text.indexOf('$') : -1;
    return inWord > 0 ? this.#delimiterFrom(token.start + inWord, token.end) : -1;
  }

  #delimiterFrom(start: number, end: number): number {
    for (let at = start; at < end; at++) if (this.#script.startsWith(this.delimiter, at)) return at;
    return -1;
  }

  #followDirective(token: SqlToken): boolean {
    if (this.lexer.dialect !== 'mysql' || token.text !== 'delimiter') return false;
    DELIMITER_ARGUMENT.lastIndex = token.end;
    const [whole, , quoted, bare, joined] = DELIMITER_ARGUMENT.exec(this.#script) ?? [];
    if (whole === undefined) return false;
    this.delimiter = (quoted ?? bare ?? joined)!;
    this.position = token.end + whole.length;
    return true;
  }
}
