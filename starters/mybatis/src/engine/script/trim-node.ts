import { isBlank, joinWords, NO_TEXT, runAll, type SqlNode } from './render/sql-node.js';
import { SqlReader } from './text/sql-reader.js';

const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;

export interface Trim {
  readonly prefix: SqlNode;
  readonly body: SqlNode;
  readonly suffix: SqlNode;
  /** Separated by `|`. */
  readonly prefixOverrides?: string;
  readonly suffixOverrides?: string;
}

/** `<trim>`, `<where>` and `<set>`. */
export function trimNode({ prefix, body, suffix, prefixOverrides, suffixOverrides }: Trim): SqlNode {
  // As in MyBatis, a space after a prefix override must be there; other spaces around an override mean nothing.
  const leading = overridesOf(prefixOverrides);
  const trailing = overridesOf(suffixOverrides).map((word) => word.trimEnd());
  return {
    run: runAll([prefix, body, suffix]),
    write(replay) {
      const [before, inner, after] = [prefix.write(replay), body.write(replay), suffix.write(replay)];
      if (isBlank(inner)) return NO_TEXT;
      let sql = inner.sql.trim();
      const first = leading.find((word) => matchesAt(sql, word, 0));
      sql = sql.slice(first?.length ?? 0);
      const last = trailing.find((word) => matchesAt(sql, word, sql.length - word.length));
      sql = sql.slice(0, sql.length - (last?.length ?? 0)).trim();
      // An `and` with nothing after it is no condition.
      if (sql === '' && first !== undefined && WORD_CHARACTER.test(first)) return NO_TEXT;
      // Trimming took the line break that ends a comment, which would now swallow the rest of the statement.
      if (new SqlReader().read(sql).inLineComment) sql += '\n';
      return joinWords([before, { sql, slots: inner.slots }, after]);
    },
  };
}

function overridesOf(list = ''): string[] {
  const words = list.split('|').map((word) => word.trimStart().toLowerCase());
  return words.filter((word) => word !== '' && !word.includes('?'));
}

/** An override that is a word matches only a whole word. */
function matchesAt(sql: string, word: string, start: number): boolean {
  const end = start + word.length;
  const joins = (before: number): boolean =>
    WORD_CHARACTER.test(sql.charAt(before)) && WORD_CHARACTER.test(sql.charAt(before + 1));
  return start >= 0 && sql.slice(start, end).toLowerCase() === word && !joins(start - 1) && !joins(end - 1);
}
