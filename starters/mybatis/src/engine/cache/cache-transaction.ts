import { randomUUID } from 'node:crypto';
import type { CacheGeneration } from '../model/cache.js';
import type { NamespaceCache } from './namespace-cache.js';

interface Rules {
  /** Nothing that it reads is older than this, on the clock of `performance.now()`. */
  readonly since: number;
  readonly reads: 'atOnce' | 'onCommit' | 'never';
  readonly writes: 'atOnce' | 'onCommit' | 'anyTime';
}

interface Entry {
  readonly results: readonly unknown[];
  readonly generation: CacheGeneration['id'];
}

/** What one transaction, or one session without any, has read for the caches and owes to them. */
export class CacheTransaction {
  /** A statement has gone on to the database. */
  connected = false;
  /** Changes whenever what is being read may no longer be published. */
  epoch = 0;
  readonly #rules: Rules;
  readonly #reads = new Map<NamespaceCache, Map<string, Entry>>();
  /** With the write's name and its announcement, once the store has been told. */
  readonly #written = new Map<NamespaceCache, { readonly id: string; readonly told: Promise<void> } | undefined>();
  #since: number;
  #committing = false;

  constructor(rules: Rules) {
    this.#rules = rules;
    this.#since = rules.since;
  }

  /** One that holds a connection and its locks must not wait for another caller's query. */
  get mayWait(): boolean {
    return this.#rules.reads === 'atOnce' && !this.connected;
  }

  hasWritten(cache: NamespaceCache): boolean {
    return this.#written.has(cache);
  }

  /** Its snapshot, or its session's cache, may hold rows from before a generation that is younger than itself. */
  mayPublish({ age, began = performance.now() - age }: CacheGeneration): boolean {
    return this.#rules.reads !== 'never' && began <= this.#since;
  }

  async publish(cache: NamespaceCache, key: string, entry: Entry): Promise<void> {
    if (this.#rules.reads === 'atOnce') return cache.put(key, entry.results, entry.generation);
    const entries = this.#reads.get(cache) ?? new Map<string, Entry>();
    this.#reads.set(cache, entries);
    // A second read may come from the session's cache, with objects that the caller has changed.
    if (!entries.has(key) && entries.size < cache.settings.size) entries.set(key, entry);
  }

  forgetReads(): void {
    this.epoch++;
    this.#reads.clear();
  }

  /** Runs a statement that changes data. `cache` is the one that it flushes, if any. */
  async write<T>(cache: NamespaceCache | undefined, run: () => Promise<T>): Promise<T> {
    this.connected = true;
    this.forgetReads();
    if (!cache) return run();
    const { writes } = this.#rules;
    if (writes !== 'atOnce') {
      if (writes === 'anyTime' || this.#committing) await this.#announce(cache);
      else this.#written.set(cache, undefined);
      return run();
    }
    const id = randomUUID();
    try {
      await cache.beforeWrite(id);
      return await run();
    } finally {
      await cache.afterWrite(id);
      this.epoch++;
      this.#since = performance.now();
    }
  }

  async prepare(): Promise<void> {
    this.#committing = true;
    for (const cache of this.#written.keys()) await this.#announce(cache);
  }

  async end(committed: boolean): Promise<void> {
    const reads = committed ? [...this.#reads] : [];
    this.forgetReads();
    try {
      // A write from the last callback before a commit has had no announcement.
      if (committed && !this.#committing) await this.prepare();
    } finally {
      for (const [cache, write] of this.#written) if (write) await cache.afterWrite(write.id);
    }
    for (const [cache, entries] of reads) {
      await Promise.all([...entries].map(([key, { results, generation }]) => cache.put(key, results, generation)));
    }
  }

  #announce(cache: NamespaceCache): Promise<void> {
    let write = this.#written.get(cache);
    if (!write) {
      const id = randomUUID();
      this.#written.set(cache, (write = { id, told: cache.beforeWrite(id) }));
    }
    return write.told;
  }
}
