import { type AbstractClass, getLogger, messageOf } from '@vernal/core/support';
import type { DeclaredCache } from '../configuration/cache-declarations.js';
import type { Cache, CacheGeneration, CacheSettings } from '../model/cache.js';
import { MybatisError } from '../model/mybatis-error.js';

const log = getLogger('vernal.mybatis.cache');
const caches = new WeakMap<DeclaredCache, NamespaceCache>();

/** A store, kept from failing a read or a commit that has gone through. */
export class NamespaceCache {
  readonly settings: CacheSettings;
  /** The queries that callers of a blocking cache wait for. */
  readonly loading = new Map<string, Promise<unknown>>();
  readonly #store: Cache;
  readonly #classes = new Set<AbstractClass<unknown>>();
  /** Writes whose end the store failed to take. It is not read until it has. */
  readonly #unfinished = new Set<string>();
  #failing = false;

  constructor({ settings, store }: DeclaredCache) {
    this.settings = settings;
    this.#store = store;
  }

  static of(declared: DeclaredCache): NamespaceCache {
    let cache = caches.get(declared);
    if (!cache) caches.set(declared, (cache = new NamespaceCache(declared)));
    return cache;
  }

  async generation(): Promise<CacheGeneration | undefined> {
    for (const write of this.#unfinished) {
      await this.afterWrite(write);
      if (this.#unfinished.has(write)) return undefined;
    }
    return this.#attempt(() => this.#store.generation());
  }

  get(key: string, generation: CacheGeneration['id']): Promise<readonly unknown[] | undefined> {
    return this.#attempt(() => this.#store.get(key, generation));
  }

  put(key: string, results: readonly unknown[], generation: CacheGeneration['id']): Promise<void> {
    return this.#attempt(() => this.#store.put(key, results, generation));
  }

  async beforeWrite(write: string): Promise<void> {
    try {
      await this.#store.beforeWrite(write);
    } catch (cause) {
      const message = `The cache of ${this.settings.namespace} could not be told of a write, so it was not committed.`;
      throw new MybatisError('VERNAL_CACHE_UNAVAILABLE', message, {
        action: "Check the cache's store, and try again.",
        cause,
      });
    }
  }

  async afterWrite(write: string): Promise<void> {
    const taken = await this.#attempt(async () => {
      await this.#store.afterWrite(write);
      return true;
    });
    if (taken) this.#unfinished.delete(write);
    else this.#unfinished.add(write);
  }

  registerClass(type: AbstractClass<unknown>): void {
    if (this.#classes.has(type)) return;
    this.#store.registerClass?.(type);
    this.#classes.add(type);
  }

  async #attempt<T>(work: () => T | PromiseLike<T>): Promise<T | undefined> {
    try {
      const result = await work();
      this.#failing = false;
      return result;
    } catch (error) {
      if (!this.#failing)
        log.warn(`The cache of ${this.settings.namespace} failed, so the database answers: ${messageOf(error)}`);
      this.#failing = true;
      return undefined;
    }
  }
}
