import { isDeepStrictEqual } from 'node:util';
import { didYouMean } from '@vernal/core/support';
import type { Cache, CacheFactory, CacheSettings } from '../model/cache.js';
import { type CacheDeclaration, type CacheOptions, EVICTIONS } from '../model/cache-options.js';
import { describePlace, errorAt, type Place } from '../model/place.js';
import type { Problems } from '../model/problems.js';
import type { TypeRegistry } from '../types/type-registry.js';
import { createCacheStore } from './create-cache-store.js';
import type { UnreadFiles } from './unread-files.js';

export interface DeclaredCache {
  readonly settings: CacheSettings;
  readonly store: Cache;
}

interface OwnCache {
  readonly place: Place;
  readonly options: CacheOptions;
  cache?: DeclaredCache;
}

/** The `<cache>` and `<cache-ref>` elements of a configuration. */
export class CacheDeclarations {
  /** Whether any statement could meet a cache. */
  inUse = false;
  readonly #types: TypeRegistry;
  readonly #enabled: boolean;
  readonly #factory: CacheFactory | undefined;
  readonly #unread: UnreadFiles;
  readonly #own = new Map<string, OwnCache>();
  /** Those from before a reload. One that is declared alike is kept, since open transactions hold it. */
  readonly #earlier: ReadonlyMap<string, OwnCache>;
  readonly #references = new Map<string, { place: Place; target: string }>();

  constructor(
    types: TypeRegistry,
    enabled: boolean,
    factory: CacheFactory | undefined,
    unread: UnreadFiles,
    previous?: CacheDeclarations,
  ) {
    this.#unread = unread;
    this.#earlier = previous ? previous.#own : new Map();
    this.#types = types;
    this.#enabled = enabled;
    this.#factory = factory;
  }

  add(namespace: string, declaration: CacheDeclaration): void {
    const earlier = ('target' in declaration ? this.#references : this.#own).get(namespace);
    if (earlier) {
      const message = `the cache of '${namespace}' is already declared at ${describePlace(earlier.place)}.`;
      throw errorAt(declaration.place, 'VERNAL_BAD_CACHE', message, 'Remove one of the two.');
    }
    if ('target' in declaration) this.#references.set(namespace, declaration);
    else
      this.#own.set(namespace, { place: declaration.place, options: checked(declaration.options, declaration.place) });
    this.inUse = this.#enabled;
  }

  /** As in MyBatis, a namespace's own cache wins over its `<cache-ref>`. */
  find(namespace: string, referrers: readonly string[] = []): DeclaredCache | undefined {
    const own = this.#own.get(namespace);
    if (own) return (own.cache ??= this.#create(namespace, own.options, own.place));
    const reference = this.#references.get(namespace);
    if (!reference) return undefined;
    const { place, target } = reference;
    const chain = [...referrers, namespace];
    const cache = chain.includes(target) ? undefined : this.find(target, chain);
    if (cache) return cache;
    this.#unread.throwIfUnread(target);
    const message = chain.includes(target)
      ? `caches refer to each other: ${[...chain, target].join(' -> ')}.`
      : `the namespace '${target}' has no cache.${didYouMean(target, this.#own.keys())}`;
    throw errorAt(place, 'VERNAL_NO_SUCH_CACHE', message, 'Refer to a namespace that has a <cache>.');
  }

  /** The stores that have been made. */
  stores(): Cache[] {
    return [...this.#own.values()].flatMap(({ cache }) => cache?.store ?? []);
  }

  check(problems: Problems): void {
    if (!this.inUse) return;
    for (const namespace of [...this.#own.keys(), ...this.#references.keys()])
      problems.attempt(() => this.find(namespace));
  }

  #create(namespace: string, options: CacheOptions, place: Place): DeclaredCache {
    const earlier = this.#earlier.get(namespace);
    if (earlier?.cache && isDeepStrictEqual(earlier.options, options)) return earlier.cache;
    const {
      type,
      eviction = 'LRU',
      size = 1024,
      flushInterval,
      readOnly = false,
      blocking = false,
      properties = {},
    } = options;
    const settings = { namespace, eviction, size, flushInterval, readOnly, blocking, properties };
    return { settings, store: createCacheStore({ type, settings, place }, this.#types, this.#factory) };
  }
}

function checked(options: CacheOptions, place: Place): CacheOptions {
  for (const name of ['size', 'flushInterval'] as const) {
    const value = options[name] ?? 1;
    if (Number.isInteger(value) && value > 0) continue;
    throw errorAt(place, 'VERNAL_BAD_CACHE', `a cache's ${name} cannot be ${value}.`, 'Use a whole number above 0.');
  }
  if (EVICTIONS.includes(options.eviction ?? 'LRU')) return options;
  throw errorAt(
    place,
    'VERNAL_BAD_CACHE',
    `eviction cannot be '${options.eviction}'.`,
    `Use one of: ${EVICTIONS.join(', ')}.`,
  );
}
