import { type DialectName, SqlLexer } from '@vernal/starter-jdbc';

export interface SqlToken {
  /** In lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** How many brackets are around it. A bracket is outside itself. */
  readonly depth: number;
}

/** The words, signs and quoted texts of a statement, without its comments, even those that MySQL runs. */
export function tokenizeSql(sql: string, dialect: DialectName): SqlToken[] {
  const found: SqlToken[] = [];
  let depth = 0;
  let inComment = false;
  for (const { kind, start, end } of SqlLexer.candidates(sql, dialect)[0].scan(sql)) {
    const text = sql.slice(start, end).toLowerCase();
    if (inComment || text.startsWith('/*')) {
      inComment = !(text === '/' && sql[start - 1] === '*');
      continue;
    }
    const last = found.at(-1);
    if (last?.end === start && continues(last.text, text, kind === 'word')) {
      found[found.length - 1] = { ...last, text: last.text + text, end };
      continue;
    }
    if (text === ')' || text === ']') depth--;
    found.push({ text, start, end, depth });
    if (text === '(' || text === '[') depth++;
  }
  return found;
}

/** `@limit` is no keyword, `$1` no column's number, and `??` no placeholder. */
function continues(before: string, text: string, isWord: boolean): boolean {
  return isWord ? before === '@' || before === '$' : before === '?' && text === '?';
}

export function countPlaceholders(tokens: readonly SqlToken[]): number {
  return tokens.filter(({ text }) => text === '?').length;
}
