import { SqlLexer } from '@vernal/starter-jdbc';

/** `unsure` where MySQL and standard SQL would read the text differently, or where it depends on a branch. */
export type SqlContext = 'code' | 'quoted' | 'comment' | 'unsure';

const LINE_COMMENT = '-- ';
const BLOCK_COMMENT = '/* ';
const MAY_OPEN = /['"`#]|--|\/\*/;

/** Follows quotes and comments through a statement's text, piece by piece. */
export class SqlReader {
  /** What opened the quote or comment that is open, in each reading and on each way here; empty in code. */
  #standard = [''];
  #mysql = [''];

  get context(): SqlContext {
    const [first = 'code', ...others] = [...this.#standard, ...this.#mysql].map(contextOf);
    return others.every((other) => other === first) ? first : 'unsure';
  }

  get inLineComment(): boolean {
    return this.#standard.includes(LINE_COMMENT) || this.#mysql.includes(LINE_COMMENT);
  }

  read(text: string): this {
    const sql = asMeant(text);
    this.#standard = this.#standard.map((opener) => openAfter(opener + sql, SqlLexer.portable));
    this.#mysql = this.#mysql.map((opener) => openAfter(opener + sql, SqlLexer.of('mysql')));
    return this;
  }

  /** Runs two readers of text of which a call writes only one, so what either opens may or may not be open after. */
  either<T>(first: () => T, second: () => T): [T, T] {
    const before = [this.#standard, this.#mysql] as const;
    const result = first();
    const [standard, mysql] = [this.#standard, this.#mysql];
    [this.#standard, this.#mysql] = before;
    const results: [T, T] = [result, second()];
    this.#standard = [...new Set([...standard, ...this.#standard])];
    this.#mysql = [...new Set([...mysql, ...this.#mysql])];
    return results;
  }
}

function contextOf(opener: string): SqlContext {
  if (opener === '') return 'code';
  return opener === LINE_COMMENT || opener === BLOCK_COMMENT ? 'comment' : 'quoted';
}

function openAfter(sql: string, lexer: SqlLexer): string {
  const open = MAY_OPEN.test(sql) ? lexer.unclosed(sql) : undefined;
  if (!open) return '';
  if (open.kind !== 'comment') return sql.charAt(open.start);
  return sql.startsWith('/*', open.start) ? BLOCK_COMMENT : LINE_COMMENT;
}

/** Two spellings tell which database they are written for: `/*!` is MySQL's code, and ` --note` another's comment. */
function asMeant(text: string): string {
  return text.replaceAll('/*!', '/ ').replace(/(?<![\w)])--/g, LINE_COMMENT);
}
