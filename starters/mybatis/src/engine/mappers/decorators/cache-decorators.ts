import type { AbstractClass } from '@vernal/core/support';
import type { CacheOptions } from '../../model/cache-options.js';
import { misuse } from './decorator-checks.js';
import { type CacheDeclaration, MapperCache } from './mapper-metadata.js';

/**
 * Gives a mapper's namespace a cache, as `<cache>` does.
 *
 * @example
 * @Mapper()
 * @CacheNamespace({ size: 512, flushInterval: 60_000 })
 * class CountryMapper {}
 */
export function CacheNamespace(options: CacheOptions = {}): (type: AbstractClass) => void {
  return declaring({ options });
}

/** Shares the cache of another mapper or namespace, as `<cache-ref>` does. */
export function CacheNamespaceRef(target: string | AbstractClass): (type: AbstractClass) => void {
  if (!target)
    throw misuse(
      '@CacheNamespaceRef names no mapper.',
      'Pass a class or a namespace, and check for a cycle of imports.',
    );
  return declaring({ target });
}

function declaring(declaration: CacheDeclaration): (type: AbstractClass) => void {
  return (type) => {
    if (MapperCache.valuesOn(type).length > 0)
      throw misuse(`${type.name} declares two caches.`, 'Keep one of the decorators.');
    MapperCache(declaration)(type);
  };
}
