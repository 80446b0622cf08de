import { getLogger } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { CacheGeneration } from '../model/cache.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { CacheTransaction } from './cache-transaction.js';
import { declaredClasses } from './declared-classes.js';
import { deepCopy, UncopyableError } from './deep-copy.js';
import { NamespaceCache } from './namespace-cache.js';

interface Read {
  readonly key: string;
  /** The caller may have changed the parameter's private state while the store was being asked. */
  keyNow(): string | undefined;
  load(): Promise<unknown[]>;
}

const log = getLogger('vernal.mybatis.cache');
const known = new WeakMap<MappedStatement, CachedStatement>();

/** A statement of a namespace that has a cache. */
export class CachedStatement {
  readonly cache: NamespaceCache;
  readonly flushes: boolean;
  /** Whether its results go into the cache. */
  stored: boolean;
  readonly #id: string;

  constructor(configuration: MybatisConfiguration, statement: MappedStatement, cache: NamespaceCache) {
    const { kind, definition, sqlSource } = statement;
    this.cache = cache;
    this.flushes = definition.flushCache ?? kind !== 'select';
    // A hit could not fill in OUT parameters.
    this.stored = (definition.useCache ?? kind === 'select') && sqlSource.mappings.every(({ mode }) => mode === 'IN');
    this.#id = statement.id;
    if (this.stored) for (const type of declaredClasses(configuration, statement)) cache.registerClass(type);
  }

  static of(configuration: MybatisConfiguration, statement: MappedStatement): CachedStatement | undefined {
    let cached = known.get(statement);
    if (cached) return cached;
    const declared = configuration.caches.find(statement.definition.namespace);
    if (declared)
      known.set(statement, (cached = new CachedStatement(configuration, statement, NamespaceCache.of(declared))));
    return cached;
  }

  async read(transaction: CacheTransaction, read: Read, waited = false): Promise<unknown[]> {
    const { cache } = this;
    const { epoch } = transaction;
    const generation = await cache.generation();
    const hit = generation && (await cache.get(read.key, generation.id));
    if (hit) return cache.settings.readOnly ? [...hit] : deepCopy(hit);
    if (!generation || !cache.settings.blocking || !transaction.mayWait || waited) {
      return this.#load(transaction, epoch, read, generation);
    }
    const running = cache.loading.get(read.key);
    if (running) {
      // Its failure is its own caller's; this one then tries for itself.
      await Promise.allSettled([running]);
      return this.read(transaction, read, true);
    }
    const loading = this.#load(transaction, epoch, read, generation).finally(() => cache.loading.delete(read.key));
    cache.loading.set(read.key, loading);
    return loading;
  }

  async #load(
    transaction: CacheTransaction,
    epoch: number,
    read: Read,
    generation?: CacheGeneration,
  ): Promise<unknown[]> {
    transaction.connected = true;
    if (!generation || !transaction.mayPublish(generation)) return read.load();
    const key = read.keyNow();
    const loaded = await read.load();
    if (key === undefined || epoch !== transaction.epoch) return loaded;
    const results = this.#snapshot(loaded);
    if (results) await transaction.publish(this.cache, key, { results, generation: generation.id });
    return loaded;
  }

  #snapshot(results: readonly unknown[]): unknown[] | undefined {
    const { cache } = this;
    try {
      return deepCopy(results, { shared: cache.settings.readOnly, onClass: (type) => cache.registerClass(type) });
    } catch (error) {
      if (!(error instanceof UncopyableError)) throw error;
      this.stored = false;
      log.warn(`${this.#id} is not cached: ${error.message} ${error.action}`);
      return undefined;
    }
  }
}
