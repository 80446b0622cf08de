export type { Cache, CacheFactory, CacheGeneration, CacheSettings } from '../model/cache.js';
export type { CacheOptions } from '../model/cache-options.js';
export { CacheProvider } from './cache-provider.js';
