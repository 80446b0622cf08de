/** `unsure` where MySQL and standard SQL would read the text differently, or where it depends on a branch. */
export type SqlContext = 'code' | 'quoted' | 'comment' | 'unsure';

/** Follows quotes and comments through a statement's text, piece by piece. */
export class SqlReader {
  /** What would end the quote or comment that is open, in each reading and on each way here; empty in code. */
  #standard = [''];
  #mysql = [''];

  get context(): SqlContext {
    const [first = 'code', ...others] = [...this.#standard, ...this.#mysql].map(contextOf);
    return others.every((other) => other === first) ? first : 'unsure';
  }

  get inLineComment(): boolean {
    return this.#standard.includes('\n') || this.#mysql.includes('\n');
  }

  read(text: string): this {
    this.#standard = this.#standard.map((closer) => advance(closer, text, false));
    this.#mysql = this.#mysql.map((closer) => advance(closer, text, true));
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

function contextOf(closer: string): SqlContext {
  if (closer === '') return 'code';
  return closer === '\n' || closer === '*/' ? 'comment' : 'quoted';
}

function advance(open: string, text: string, mysql: boolean): string {
  let closer = open;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (closer !== '') {
      if (mysql && character === '\\' && (closer === "'" || closer === '"')) at++;
      else if (text.startsWith(closer, at)) {
        at += closer.length - 1;
        closer = '';
      }
    } else if (character === "'" || character === '"' || character === '`') closer = character;
    else if (character === '#') closer = mysql ? '\n' : '';
    else if (character === '-' && text[at + 1] === '-') closer = mysql && isSubtraction(text, at) ? '' : '\n';
    else if (character === '/' && text[at + 1] === '*' && text[at + 2] !== '!') {
      closer = '*/';
      at++;
    }
  }
  return closer;
}

/** In MySQL, `a--1` takes away minus one. */
function isSubtraction(text: string, at: number): boolean {
  return /[\w)]/.test(text.charAt(at - 1)) && !/\s/.test(text.charAt(at + 2));
}
