import { EXECUTABLE_COMMENT, type SqlLexer, type SqlToken } from './sql-lexer.js';

const ROUTINES = new Set(['trigger', 'procedure', 'function', 'event']);
const PLAIN_OBJECTS = new Set(['table', 'view', 'index', 'type', 'schema', 'database', 'sequence']);
const CONTROL_WORDS = new Set(['if', 'loop', 'while', 'repeat', 'for']);
/** After these, in a MySQL routine, a statement begins. */
const BEFORE_STATEMENT = new Set(['row', ';', ':', 'then', 'else', 'do', 'loop', 'repeat']);
const BEFORE_NAME = new Set(', = < > + - @ declare set select where and or not by into return if when'.split(' '));
const AFTER_NAME = new Set('; , = < > + - * . from is in between and or then else'.split(' '));

/** Is fed a statement's tokens, and knows whether a `;` there is inside the body of a routine and so does not end it. */
export class StatementBody {
  /** It defines a routine, or is a compound statement. Undefined while its first words leave that open. */
  isRoutine: boolean | undefined;
  readonly #script: string;
  readonly #lexer: SqlLexer;
  /** The words that opened the blocks which have not ended. */
  readonly #blocks: string[] = [];
  #verb: string | undefined;
  #parentheses = 0;
  #inExecutableComment = false;
  #previous = '';
  /** The offset of the first token in the latest BEGIN block. */
  #startOfBlock: number | undefined;

  constructor(script: string, lexer: SqlLexer) {
    this.#script = script;
    this.#lexer = lexer;
  }

  get isOpen(): boolean {
    // PostgreSQL's CREATE RULE lists its statements in parentheses.
    const inRule = this.#parentheses > 0 && this.#verb === 'create' && this.#lexer.dialect === 'postgresql';
    return this.#blocks.length > 0 || this.#inExecutableComment || inRule;
  }

  /** Gives `isOpen`. */
  take(token: SqlToken): boolean {
    const { text } = token;
    if (text === '(') this.#parentheses++;
    else if (text === ')') this.#parentheses--;
    else if (text === EXECUTABLE_COMMENT) this.#inExecutableComment = true;
    else if (text === '/' && this.#previous === '*') this.#inExecutableComment = false;
    else if (token.kind === 'word') this.#takeWord(token);
    this.#previous = text;
    return this.isOpen;
  }

  #takeWord(token: SqlToken): void {
    const { text } = token;
    if (this.#verb === undefined) {
      this.#verb = text;
      const isCompound = this.#lexer.dialect === 'mysql' && text === 'begin' && this.#following(token) === 'not';
      this.isRoutine = isCompound || (text === 'create' || this.#altersEvent(token) ? undefined : false);
    }
    if (this.isRoutine === undefined) {
      this.isRoutine = ROUTINES.has(text) || (PLAIN_OBJECTS.has(text) ? false : undefined);
    } else if (this.isRoutine && this.#previous !== '.' && this.#parentheses === 0) {
      this.#followBlocks(token);
    }
  }

  #followBlocks(token: SqlToken): void {
    if (token.text === 'end') {
      if (this.#closesBlock(token)) this.#blocks.pop();
    } else if (this.#opensBlock(token)) {
      this.#blocks.push(token.text);
      if (token.text === 'begin') this.#startOfBlock = this.#firstInBlock(token);
    }
  }

  /** BEGIN is not reserved, and so may be a name. Only MySQL nests blocks. */
  #opensBlock(token: SqlToken): boolean {
    const { text } = token;
    const { dialect } = this.#lexer;
    if (dialect !== 'mysql') {
      return (
        text === 'begin' && this.#blocks.length === 0 && (dialect === 'sqlite' || this.#following(token) === 'atomic')
      );
    }
    if (text === 'begin') return !BEFORE_NAME.has(this.#previous) && !AFTER_NAME.has(this.#following(token));
    return this.#previous !== 'end' && (text === 'case' || this.#opensControl(text));
  }

  /** END may be a name too, but not where a statement could begin. */
  #closesBlock(token: SqlToken): boolean {
    const innermost = this.#blocks.at(-1);
    const closed = this.#following(token);
    if (this.#previous === ';' || token.start === this.#startOfBlock) {
      return closed === innermost || !(CONTROL_WORDS.has(closed) || closed === 'case');
    }
    // These two end after an expression.
    return innermost === (closed === 'repeat' ? 'repeat' : 'case');
  }

  /** Inside BEGIN or CASE, IF and the loops need no counting, which spares telling them from the function if(). */
  #opensControl(word: string): boolean {
    if (this.#lexer.dialect !== 'mysql' || !CONTROL_WORDS.has(word)) return false;
    return BEFORE_STATEMENT.has(this.#previous) && this.#blocks.every((block) => CONTROL_WORDS.has(block));
  }

  #firstInBlock(begin: SqlToken): number | undefined {
    let token = this.#lexer.next(this.#script, begin.end);
    while (token?.text === 'not' || token?.text === 'atomic') token = this.#lexer.next(this.#script, token.end);
    return token?.start;
  }

  #altersEvent(token: SqlToken): boolean {
    return token.text === 'alter' && this.#lexer.dialect === 'mysql' && this.#following(token) === 'event';
  }

  #following(token: SqlToken): string {
    return this.#lexer.next(this.#script, token.end)?.text ?? '';
  }
}
