import { type DialectName, SqlLexer, type SqlToken } from '@vernal/starter-jdbc';

const MASK = "'******'";
const QUOTE = /['"]|\$\w*\$/;

/** On MySQL, double quotes hold a value too. */
export function isQuotedValue(sql: string, { kind, start }: SqlToken, dialect: DialectName | undefined): boolean {
  return kind === 'string' || (sql[start] === '"' && (dialect ?? 'mysql') === 'mysql');
}

/** Hides what is a quoted value under any settings of the session, since a text may be a password. */
export function maskQuoted(sql: string, dialect: DialectName | undefined): string {
  const spans = SqlLexer.candidates(sql, dialect)
    .flatMap((lexer) => lexer.scan(sql, { comments: true }))
    .flatMap((token) => (isQuotedValue(sql, token, dialect) ? token : quotedInComment(sql, token)))
    .sort((a, b) => a.start - b.start);
  let masked = '';
  let copied = 0;
  for (const { start, end } of spans) {
    if (start >= copied) masked += sql.slice(copied, start) + MASK;
    copied = Math.max(copied, end);
  }
  return masked + sql.slice(copied);
}

/** Quotes need not pair up in a comment, so all of it is hidden from the first one on. */
function quotedInComment(sql: string, { kind, start, end }: SqlToken): { start: number; end: number }[] {
  const comment = kind === 'comment' ? sql.slice(start, end).trimEnd() : '';
  const quote = comment.search(QUOTE);
  const closer = comment.startsWith('/*') && comment.endsWith('*/') ? 2 : 0;
  return quote < 0 ? [] : [{ start: start + quote, end: start + comment.length - closer }];
}
