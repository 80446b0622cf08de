import { type DialectName, SqlLexer, type SqlToken } from '@vernal/starter-jdbc';

export interface MapperToken {
  /** A `mark` is a `#{}` or a `${}` outside quotes and comments. */
  readonly kind: SqlToken['kind'] | 'mark';
  /** As it is written. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const MARK = /[#$]\{[^}]*\}/g;

/** The tokens and comments of a mapper's text. Without a dialect, it is read as SQLite does, if its quotes then close. */
export function scanMapperSql(text: string, dialect?: DialectName): MapperToken[] {
  const markEnds = new Map<number, number>();
  const sql = text.replace(MARK, (mark, start: number) => {
    markEnds.set(start, start + mark.length);
    return '?'.padEnd(mark.length);
  });
  const lexers = SqlLexer.candidates(sql, dialect);
  const lexer = lexers.find((each) => each === SqlLexer.of('sqlite')) ?? lexers[0];
  return lexer.scan(sql, { comments: true }).map(({ kind, start, end: tokenEnd }) => {
    const end = markEnds.get(start) ?? tokenEnd;
    return { kind: markEnds.has(start) ? 'mark' : kind, text: text.slice(start, end), start, end };
  });
}
