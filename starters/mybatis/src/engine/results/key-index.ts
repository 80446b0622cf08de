/**
 * A map for keys that mostly repeat the last one or are a number above all before, as a join's ids do. It builds a
 * hash table only once a key does neither.
 */
export class KeyIndex<V> {
  /** Keys and values in turn, until there is a table. */
  readonly #rising: unknown[] = [];
  #table: Map<unknown, V> | undefined;
  #lastKey: unknown = -Infinity;
  #lastValue: V | undefined;

  get(key: unknown): V | undefined {
    if (key === this.#lastKey) return this.#lastValue;
    return this.#rises(key) ? undefined : this.#hashed().get(key);
  }

  set(key: unknown, value: V): void {
    if (this.#rises(key)) this.#rising.push(key, value);
    else this.#hashed().set(key, value);
    this.#lastKey = key;
    this.#lastValue = value;
  }

  #rises(key: unknown): boolean {
    return this.#table === undefined && typeof key === 'number' && key > (this.#lastKey as number);
  }

  #hashed(): Map<unknown, V> {
    if (this.#table) return this.#table;
    const table = new Map<unknown, V>();
    for (let at = 0; at < this.#rising.length; at += 2) table.set(this.#rising[at], this.#rising[at + 1] as V);
    return (this.#table = table);
  }
}
