import type { SqlToken } from './sql-lexer.js';

/** Words that can stand before or after a value, and so are not taken for a column or a function. */
const KEYWORDS = new Set(
  `all and any as asc asymmetric at between both by case collate default desc distinct do else end escape except exists
  fetch first following for from group groups having ilike in intersect interval into is isnull join leading like limit
  next not notnull nulls offset on only or order over placing preceding range return returning row rows select set
  similar some symmetric then to trailing union using values variadic when where window zone`.split(/\s+/),
);

/** A column, a function's name or a literal. */
export function isOperand(token: SqlToken | undefined): boolean {
  return token !== undefined && token.kind !== 'symbol' && !KEYWORDS.has(token.text);
}
