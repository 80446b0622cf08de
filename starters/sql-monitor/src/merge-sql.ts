import type { DialectName } from '@vernal/starter-jdbc';

const COMMENT = String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)`;
const NUMBER = String.raw`(?<![\w$])(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)\b`;
const plain = (quote: string): string => `(?:${quote}[^${quote}]*(?:${quote}|$))+`;
const escaped = (quote: string): string => String.raw`(?:${quote}(?:[^${quote}\\]|\\[^]?)*(?:${quote}|$))+`;
const tokens = (kept: string, ...literals: string[]): RegExp =>
  new RegExp(`(${COMMENT}|${kept})|${[...literals, NUMBER].join('|')}`, 'gi');

/** The first group is a comment or a quoted name; any other match is a literal. */
const TOKENS: Record<DialectName, RegExp> = {
  mysql: tokens(`#[^\\n]*|${plain('`')}`, escaped("'"), escaped('"')),
  postgresql: tokens(plain('"'), `\\be${escaped("'")}`, plain("'"), String.raw`(\$(?:[a-z_]\w*)?\$)[^]*?(?:\2|$)`),
  sqlite: tokens(`${plain('"')}|${plain('`')}`, plain("'")),
};
const LONGEST_READ = 100_000;

/** One line that stands for every statement of the same shape, whatever the length of its lists. */
export function mergeSql(sql: string, dialect: DialectName, hideLiterals: boolean): string {
  const text = sql.slice(0, LONGEST_READ);
  return (hideLiterals ? text.replace(TOKENS[dialect], (_, kept?: string) => kept ?? '?') : text)
    .replace(/\s+/g, ' ')
    .replace(/\b(in) ?\( ?\?(?: ?, ?\?)*(?: ?\)|[ ,]*$)/gi, '$1 (?)')
    .replace(/(\((?:[^()]|\(\))*\))(?: ?, ?\1)+/g, '$1')
    .trim();
}
