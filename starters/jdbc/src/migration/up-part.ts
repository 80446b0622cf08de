import type { SqlLexer } from '../sql/sql-lexer.js';

/** The comments with which MyBatis Migrations, dbmate, goose, sql-migrate, node-pg-migrate and Play begin the way down. */
const DOWN_MARKER =
  /^(?:--|#)[ \t-]*(?:\/\/[ \t]*@UNDO|migrate:down\b.*|\+(?:goose|migrate) Down\b.*|Down Migration|!Downs)\s*$/im;
const BARE_UP = /^-- ?Up\s*$/im;
const BARE_DOWN = /^-- ?Down\s*$/im;

/** A script without the part that undoes it. */
export function upPart(text: string, lexer: SqlLexer): string {
  const markers = BARE_UP.test(text) ? [DOWN_MARKER, BARE_DOWN] : [DOWN_MARKER];
  const isMarked = (part: string): boolean => markers.some((marker) => marker.test(part));
  if (!isMarked(text)) return text;
  for (let token = lexer.read(text, 0); token; token = lexer.read(text, token.end)) {
    const isLineComment = token.kind === 'comment' && text[token.start] !== '/';
    if (isLineComment && isMarked(text.slice(token.start, token.end))) return text.slice(0, token.start);
  }
  return text;
}
