import type { DialectName } from '@vernal/starter-jdbc';

export interface SqlToken {
  /** In lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** How many brackets are around it. A bracket is outside itself. */
  readonly depth: number;
}

const REST = /[\p{L}\p{N}_$@]+|\?\?|\S/u.source;
const tokens = (quoted: RegExp): RegExp => new RegExp(`${quoted.source}|${REST}`, 'gu');
const TOKENS: Record<DialectName, RegExp> = {
  mysql: tokens(/(?<comment>(?:--(?=\s|$)|#)[^\n]*|\/\*[^]*?\*\/)|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`/u),
  sqlite: tokens(/(?<comment>--[^\n]*|\/\*[^]*?\*\/)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]/u),
  postgresql: tokens(
    /(?<comment>--[^\n]*|\/\*(?:\/\*[^]*?\*\/|[^])*?\*\/)|[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|\$(?<tag>\w*)\$[^]*?\$\k<tag>\$/u,
  ),
};

/** The words, signs and quoted texts of a statement, without its comments. */
export function tokenizeSql(sql: string, dialect: DialectName): SqlToken[] {
  const found: SqlToken[] = [];
  let depth = 0;
  for (const { 0: text, index, groups } of sql.matchAll(TOKENS[dialect])) {
    if (groups?.['comment'] !== undefined) continue;
    if (text === ')' || text === ']') depth--;
    found.push({ text: text.toLowerCase(), start: index, end: index + text.length, depth });
    if (text === '(' || text === '[') depth++;
  }
  return found;
}

export function countPlaceholders(tokens: readonly SqlToken[]): number {
  return tokens.filter(({ text }) => text === '?').length;
}
