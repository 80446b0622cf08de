import type { DialectName } from '../connection/dialect.js';
import { SqlLexer, type Token } from './sql-lexer.js';

export interface ScriptStatement {
  readonly sql: string;
  /** Where it starts, from 1. */
  readonly line: number;
}

const ROUTINES = new Set(['trigger', 'procedure', 'function', 'event']);
const PLAIN_OBJECTS = new Set(['table', 'view', 'index', 'type', 'schema', 'database', 'sequence']);
const UNCOUNTED_BLOCKS = new Set(['if', 'loop', 'while', 'repeat', 'for']);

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
  const { dialect } = lexer;
  const statements: ScriptStatement[] = [];
  let delimiter = separator;
  let line = 1;
  let counted = 0;
  for (let first = lexer.next(script, 0); first;) {
    let resume: number;
    const directive = dialect === 'mysql' && first.text === 'delimiter' && /^[ \t]+(\S+)/.exec(script.slice(first.end));
    if (directive) {
      delimiter = directive[1]!;
      resume = first.end + directive[0].length;
    } else {
      const { end, next } = endOfStatement(script, first, lexer, delimiter);
      for (; counted < first.start; counted++) if (script[counted] === '\n') line++;
      if (end > first.start) statements.push({ sql: script.slice(first.start, end), line });
      resume = next;
    }
    first = lexer.next(script, resume);
  }
  return statements;
}

function endOfStatement(
  script: string,
  first: Token,
  lexer: SqlLexer,
  delimiter: string,
): { end: number; next: number } {
  const nesting = delimiter === ';' ? nestingCounter(script, first, lexer) : undefined;
  let end = first.start;
  for (let token: Token | undefined = first; token; token = lexer.next(script, token.end)) {
    const nested = nesting?.(token);
    const at = nested ? -1 : findDelimiter(script, token, delimiter);
    if (at >= 0) return { end: at > token.start ? at : end, next: at + delimiter.length };
    end = token.end;
  }
  return { end, next: script.length };
}

function findDelimiter(script: string, token: Token, delimiter: string): number {
  if (token.kind === 'symbol') return script.startsWith(delimiter, token.start) ? token.start : -1;
  if (token.kind !== 'word') return -1;
  if (token.text === delimiter.toLowerCase()) return token.start;
  // In END$$ the delimiter reads as part of the word.
  return delimiter.startsWith('$') && token.text.endsWith(delimiter) ? token.end - delimiter.length : -1;
}

/** Is fed a statement's tokens, and says whether a `;` there would be inside a body. */
function nestingCounter(script: string, first: Token, lexer: SqlLexer): (token: Token) => boolean {
  const { dialect } = lexer;
  const following = (token: Token): string => lexer.next(script, token.end)?.text ?? '';
  const compound = dialect === 'mysql' && first.text === 'begin' && following(first) === 'not';
  let routine: boolean | undefined = compound || (first.text === 'create' ? undefined : false);
  let blocks = 0;
  let parentheses = 0;
  let previous = '';
  return (token) => {
    const { text } = token;
    if (text === '(') parentheses++;
    else if (text === ')') parentheses--;
    else if (routine === undefined) routine = ROUTINES.has(text) || (PLAIN_OBJECTS.has(text) ? false : undefined);
    else if (routine && previous !== '.' && parentheses === 0) {
      if (text === 'begin' || (text === 'case' && previous !== 'end')) blocks++;
      else if (text === 'end' && blocks > 0 && !UNCOUNTED_BLOCKS.has(following(token))) blocks--;
    }
    previous = text;
    // PostgreSQL's CREATE RULE lists its statements in parentheses.
    return blocks > 0 || (parentheses > 0 && dialect === 'postgresql' && first.text === 'create');
  };
}
