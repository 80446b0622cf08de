import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads one of core's dependencies on first use, so that start-up pays only for what it needs. */
export function lazyRequire<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= require(name) as T);
}
