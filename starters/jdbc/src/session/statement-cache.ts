/** One connection's prepared statements. The least recently used makes way. */
export class StatementCache<K, V> {
  readonly #entries = new Map<K, V>();
  readonly #size: number;
  readonly #onEvict: ((value: V) => void) | undefined;
  #newest: K | undefined;

  constructor(size: number, onEvict?: (value: V) => void) {
    this.#size = size;
    this.#onEvict = onEvict;
  }

  get(key: K): V | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined && key !== this.#newest) {
      this.#entries.delete(key);
      this.#entries.set((this.#newest = key), value);
    }
    return value;
  }

  add(key: K, value: V): V {
    if (this.#entries.size >= this.#size) this.evict(this.#entries.keys().next().value!);
    this.#entries.set((this.#newest = key), value);
    return value;
  }

  evict(key: K): void {
    const value = this.#entries.get(key);
    if (this.#entries.delete(key)) this.#onEvict?.(value!);
  }
}

/** For each connection, as in pgJDBC. */
export const STATEMENT_CACHE_SIZE = 256;
