import type { AbstractClass } from '@vernal/core/support';
import type { CacheOptions } from './cache-options.js';

type Awaitable<T> = T | PromiseLike<T>;

/** The time between two writes to a namespace. */
export interface CacheGeneration {
  /** Never used again once a write has begun, nor after the store has lost its data or missed a write. */
  readonly id: string | number;
  /** Milliseconds since it began. A transaction that is older than this publishes nothing. */
  readonly age: number;
  /** `performance.now()` as it began, for a store in this process. By `age` alone, any delay makes it seem younger. */
  readonly began?: number;
}

/**
 * The store of a namespace cache. If `generation`, `get` or `put` fails, that is logged and the database answers.
 *
 * @example
 * new MybatisConfiguration({ cacheFactory: (settings) => new SharedCache(client, settings) });
 */
export interface Cache {
  /** Asked before each read. `undefined` keeps the read away from the store: while a write is under way, or in doubt. */
  generation(): Awaitable<CacheGeneration | undefined>;
  /** The results that were put under this key in this generation, if any. */
  get(key: string, generation: CacheGeneration['id']): Awaitable<readonly unknown[] | undefined>;
  /** The generation may have ended by now. If so, the results must never be given for a later one. */
  put(key: string, results: readonly unknown[], generation: CacheGeneration['id']): Awaitable<void>;
  /** Ends the generation, before a write commits. An error stops the write. Writes overlap; `write` is unique to each. */
  beforeWrite(write: string): Awaitable<void>;
  /** Follows every `beforeWrite`, whatever became of it. The last one starts a new generation. An error is logged. */
  afterWrite(write: string): Awaitable<void>;
  /**
   * For a store that serializes. It is told a statement's declared classes before that is first read, and any other
   * before it is first put. An entry with a class that it has not been told of is a miss.
   */
  registerClass?(type: AbstractClass<unknown>): void;
}

/** A `<cache>`, with its defaults filled in. */
export interface CacheSettings extends Required<Omit<CacheOptions, 'type' | 'flushInterval'>> {
  readonly namespace: string;
  readonly flushInterval: number | undefined;
}

/** Makes the store of one namespace. It is called once for each. */
export type CacheFactory = (settings: CacheSettings) => Cache;
