import type { Cache, CacheFactory, CacheSettings } from '../model/cache.js';
import { errorAt, type Place } from '../model/place.js';
import type { TypeReference } from '../model/result-map.js';
import type { TypeRegistry } from '../types/type-registry.js';
import { MemoryCache } from './memory-cache.js';
import { setProperties } from './set-properties.js';

const METHODS = ['generation', 'get', 'put', 'beforeWrite', 'afterWrite'] as const;
const DEFAULT_TYPE = /^(perpetual|org\.apache\.ibatis\.cache\.impl\.PerpetualCache)$/i;

interface StoreRequest {
  readonly type: TypeReference | undefined;
  readonly settings: CacheSettings;
  readonly place: Place;
}

export function createCacheStore(
  { type, settings, place }: StoreRequest,
  types: TypeRegistry,
  factory: CacheFactory | undefined,
): Cache {
  if (type === undefined || (typeof type === 'string' && DEFAULT_TYPE.test(type))) {
    if (factory) return complete(factory(settings), place);
    const [property] = Object.keys(settings.properties);
    if (property === undefined) return new MemoryCache(settings);
    const message = `the default cache has no property '${property}'.`;
    throw errorAt(place, 'VERNAL_BAD_CACHE', message, 'Remove the <property>, or give the cache a type that has it.');
  }
  const resolved = types.resolve(type, place);
  if (resolved.kind !== 'class') {
    const action = `Remove type, or give a class that implements Cache the alias '${type}'.`;
    throw errorAt(place, 'VERNAL_UNMAPPED_CLASS', `no class is known as the cache type '${type}'.`, action);
  }
  const store = complete(Reflect.construct(resolved.type, [settings]) as Cache, place);
  setProperties(store, settings.properties, place);
  return store;
}

function complete(store: Cache, place: Place): Cache {
  const missing = METHODS.filter((name) => typeof store?.[name] !== 'function');
  if (missing.length === 0) return store;
  throw errorAt(
    place,
    'VERNAL_BAD_CACHE',
    `the cache's store lacks ${missing.join(', ')}.`,
    'Implement the Cache interface.',
  );
}
