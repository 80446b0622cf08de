import { SqlLexer } from '../sql/sql-lexer.js';

/** The assignments in `sessionVariables`, which has commas or semicolons between them. */
export function splitSessionVariables(text: string): string[] {
  const assignments: string[] = [];
  let start = 0;
  let depth = 0;
  for (const token of SqlLexer.of('mysql').scan(text)) {
    if (token.text === '(') depth++;
    else if (token.text === ')') depth--;
    else if (depth === 0 && (token.text === ',' || token.text === ';')) {
      assignments.push(text.slice(start, token.start));
      start = token.end;
    }
  }
  return [...assignments, text.slice(start)].map((assignment) => assignment.trim()).filter(Boolean);
}
