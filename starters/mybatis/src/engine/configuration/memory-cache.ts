import type { Cache, CacheGeneration, CacheSettings } from '../model/cache.js';

/** The default store: a bounded map in this process. */
export class MemoryCache implements Cache {
  readonly #settings: CacheSettings;
  /** The next to be evicted comes first. */
  readonly #entries = new Map<string, { readonly results: readonly unknown[]; readonly expires: number }>();
  readonly #writes = new Set<string>();
  #generation = 0;
  #began = -Infinity;

  constructor(settings: CacheSettings) {
    this.#settings = settings;
  }

  generation(): CacheGeneration | undefined {
    if (this.#writes.size > 0) return undefined;
    return { id: this.#generation, age: performance.now() - this.#began, began: this.#began };
  }

  get(key: string): readonly unknown[] | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    const expired = entry.expires <= performance.now();
    if (expired || this.#settings.eviction !== 'FIFO') this.#entries.delete(key);
    if (expired) return undefined;
    this.#entries.set(key, entry);
    return entry.results;
  }

  put(key: string, results: readonly unknown[], generation: CacheGeneration['id']): void {
    if (generation !== this.#generation) return;
    const { size, flushInterval = Infinity } = this.#settings;
    this.#entries.set(key, { results, expires: performance.now() + flushInterval });
    if (this.#entries.size > size) this.#entries.delete(this.#entries.keys().next().value as string);
  }

  beforeWrite(write: string): void {
    this.#writes.add(write);
    this.#generation++;
    this.#entries.clear();
  }

  afterWrite(write: string): void {
    this.#writes.delete(write);
    this.#began = performance.now();
  }
}
