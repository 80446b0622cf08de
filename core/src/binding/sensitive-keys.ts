import type { Environment } from '../environment/index.js';
import { propertiesOf } from './property.js';

const recorded = new WeakMap<Environment, Set<string>>();

export function recordSensitiveKeys(environment: Environment, keys: readonly string[]): void {
  if (keys.length > 0) recorded.set(environment, new Set([...sensitiveKeysOf(environment), ...keys]));
}

/** The keys, in kebab case, of the `@Property({ sensitive: true })` fields bound from an environment so far. */
export function sensitiveKeysOf(environment: Environment): string[] {
  return [...(recorded.get(environment) ?? [])];
}

/** Whether a field of an object has `@Property({ sensitive: true })`, bound or not. It does not read the field. */
export function isSensitiveField(target: object, field: string): boolean {
  return propertiesOf(target).get(field)?.sensitive === true;
}
