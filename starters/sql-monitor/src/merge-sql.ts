import { type DialectName, SqlLexer } from '@vernal/starter-jdbc';
import { isQuotedValue } from './mask-quoted.js';

const NUMBER = /(?<![\w$])(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)\b/iy;

/** One line that stands for every statement of the same shape, whatever the length of its lists. */
export function mergeSql(sql: string, dialect: DialectName, hideLiterals: boolean): string {
  return (hideLiterals ? withoutLiterals(sql, dialect) : sql)
    .replace(/\s+/g, ' ')
    .replace(/\b(in) ?\( ?\?(?: ?, ?\?)*(?: ?\)|[ ,]*$)/gi, '$1 (?)')
    .replace(/(\((?:[^()]|\(\))*\))(?: ?, ?\1)+/g, '$1')
    .trim();
}

function withoutLiterals(sql: string, dialect: DialectName): string {
  let merged = '';
  let copied = 0;
  for (const token of SqlLexer.candidates(sql, dialect)[0].scan(sql)) {
    if (token.start < copied) continue;
    NUMBER.lastIndex = token.start;
    const isNumber = token.kind === 'word' && NUMBER.test(sql);
    if (!isNumber && !isQuotedValue(sql, token, dialect)) continue;
    merged += `${sql.slice(copied, token.start)}?`;
    copied = isNumber ? NUMBER.lastIndex : token.end;
  }
  return merged + sql.slice(copied);
}
