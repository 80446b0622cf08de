import { isOperand } from './keywords.js';
import type { SqlToken } from './sql-lexer.js';

/** The `?` tokens that are no placeholders on PostgreSQL. */
export interface JsonOperators {
  /** Those of the operators `?`, `?|`, `?&` and `@?`, and both of each `??`. */
  readonly marks: ReadonlySet<SqlToken>;
  /** The first of each `??`, which is JDBC's way to write the operator. The server must not see it. */
  readonly escapes: readonly SqlToken[];
}

export function findJsonOperators(sql: string, tokens: readonly SqlToken[]): JsonOperators {
  const marks = new Set<SqlToken>();
  const escapes: SqlToken[] = [];
  let afterOperand = false;
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    if (marks.has(token)) continue;
    if (token.text !== '?') {
      afterOperand = token.text === ')' || token.text === ']' || isOperand(token);
      continue;
    }
    if (sql[token.end] === '?') {
      escapes.push(token);
      marks.add(token).add(next!);
    } else if (sql[token.start - 1] === '@' || (afterOperand && continuesOperator(sql, token, next))) {
      marks.add(token);
    }
    afterOperand = !marks.has(token);
  }
  return { marks, escapes };
}

function continuesOperator(sql: string, token: SqlToken, next: SqlToken | undefined): boolean {
  if (!next) return false;
  if (next.start === token.end && (next.text === '|' || next.text === '&')) return sql[next.end] !== next.text;
  return next.text === '?' || next.text === '(' || isOperand(next);
}
