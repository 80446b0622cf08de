import type { AbstractClass } from '@vernal/core/support';
import type { CacheOptions } from '../../model/cache-options.js';
import { misuse } from './decorator-checks.js';

type CacheDeclaration = { readonly options: CacheOptions } | { readonly target: string | AbstractClass };

const declarations = new WeakMap<AbstractClass, CacheDeclaration>();

export function cacheDeclarationOf(type: AbstractClass): CacheDeclaration | undefined {
  return declarations.get(type);
}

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
    if (declarations.has(type)) throw misuse(`${type.name} declares two caches.`, 'Keep one of the decorators.');
    declarations.set(type, declaration);
  };
}
