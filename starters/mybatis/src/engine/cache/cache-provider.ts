import type { CacheFactory } from '../model/cache.js';

/** As a bean, it supplies the store of every namespace cache that has no `type`. */
export abstract class CacheProvider {
  /** `name` is the SqlSessionFactory's bean name: two data sources must not share the entries of a namespace. */
  abstract cacheFactory(name: string): CacheFactory;
}
