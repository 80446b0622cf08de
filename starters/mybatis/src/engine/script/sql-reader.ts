/** `unsure` where MySQL and standard SQL would read the text differently. */
export type SqlContext = 'code' | 'quoted' | 'comment' | 'unsure';

/** Follows quotes and comments through a statement's text, piece by piece. */
export class SqlReader {
  /** What would end the quote or comment that is open, in each reading; empty in code. */
  #standard = '';
  #mysql = '';

  get context(): SqlContext {
    const [standard, mysql] = [contextOf(this.#standard), contextOf(this.#mysql)];
    return standard === mysql ? standard : 'unsure';
  }

  get inLineComment(): boolean {
    return this.#standard === '\n' || this.#mysql === '\n';
  }

  read(text: string): this {
    this.#standard = advance(this.#standard, text, false);
    this.#mysql = advance(this.#mysql, text, true);
    return this;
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
