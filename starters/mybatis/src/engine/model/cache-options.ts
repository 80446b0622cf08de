import type { Place } from './place.js';
import type { TypeReference } from './result-map.js';

export const EVICTIONS = ['LRU', 'FIFO', 'SOFT', 'WEAK'] as const;

/** The attributes of `<cache>`. */
export interface CacheOptions {
  /** A class that implements `Cache`, or its alias. It is constructed with the cache's `CacheSettings`. */
  readonly type?: TypeReference;
  /** Which entry goes when the cache is full. `SOFT` and `WEAK` work as `LRU`, the default. */
  readonly eviction?: (typeof EVICTIONS)[number];
  /** The number of results that are kept. Default: 1024. */
  readonly size?: number;
  /** Milliseconds for which a result is kept, at most. */
  readonly flushInterval?: number;
  /** Readers share the cached objects and promise not to change them. Otherwise each gets a copy. */
  readonly readOnly?: boolean;
  /** Callers that miss the same entry at once wait for one query. */
  readonly blocking?: boolean;
  /** Set on an instance of `type`. */
  readonly properties?: Readonly<Record<string, string>>;
}

/** A `<cache>` or a `<cache-ref>`. */
export type CacheDeclaration = { readonly place: Place } & (
  { readonly options: CacheOptions } | { readonly target: string }
);
