import { randomBytes } from 'node:crypto';
import { StatementCache } from '../session/statement-cache.js';

/** pg remembers every name for as long as the connection lives. */
const MOST_NAMES = 10_000;

/** The statements that one connection keeps prepared. */
export class PreparedNames {
  /** Behind a pooling proxy, another client's statement must never answer to one of these names. */
  readonly #prefix = `vernal_${randomBytes(6).toString('hex')}_`;
  readonly #names: StatementCache<string, string>;
  readonly #unwanted: string[] = [];
  #made = 0;

  constructor(size: number) {
    this.#names = new StatementCache(size, (name) => this.#unwanted.push(name));
  }

  get(key: string): string | undefined {
    return this.#names.get(key);
  }

  /** A name that no statement has had, unless they are used up. */
  create(): string | undefined {
    return this.#made < MOST_NAMES ? this.#prefix + ++this.#made : undefined;
  }

  keep(key: string, name: string): void {
    this.#names.add(key, name);
  }

  drop(key: string): void {
    this.#names.evict(key);
  }

  /** The SQL that frees those which have been dropped or pushed out, if there are any. */
  takeCleanUp(): string | undefined {
    if (this.#unwanted.length === 0) return undefined;
    return this.#unwanted
      .splice(0)
      .map((name) => `deallocate ${name}`)
      .join(';');
  }
}
