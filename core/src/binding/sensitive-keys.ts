import type { Environment } from '../environment/index.js';

const recorded = new WeakMap<Environment, Set<string>>();

export function recordSensitiveKeys(environment: Environment, keys: readonly string[]): void {
  if (keys.length > 0) recorded.set(environment, new Set([...sensitiveKeysOf(environment), ...keys]));
}

/** The keys, in kebab case, of the `@Property({ sensitive: true })` fields bound from an environment so far. */
export function sensitiveKeysOf(environment: Environment): string[] {
  return [...(recorded.get(environment) ?? [])];
}
