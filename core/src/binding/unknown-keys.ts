import type { Environment, ListedProperty } from '../environment/index.js';
import { PropertyName, segmentOf } from '../environment/lookup/property-name.js';
import { getLogger } from '../logging/index.js';
import type { Class } from '../reflection/index.js';
import type { UnknownKey } from './bind-report.js';
import { boundFieldsOf } from './bound-fields.js';

/** A prefix that something else binds: all of it, or only the fields of a class. */
export type OtherPrefix = string | { readonly prefix: string; readonly type?: Class };

const log = getLogger('vernal.binding');
const warned = new WeakMap<Environment, Set<string>>();

/** The unknown keys that nothing else binds either. */
export function unclaimed(keys: readonly UnknownKey[], own: PropertyName, others: Iterable<OtherPrefix>): UnknownKey[] {
  if (keys.length === 0) return [];
  const claims = [...others].flatMap((other) => claimsOf(typeof other === 'string' ? { prefix: other } : other, own));
  return keys.filter(({ name }) => !claims.some((claim) => name.startsWith(claim)));
}

function claimsOf({ prefix, type }: Exclude<OtherPrefix, string>, own: PropertyName): PropertyName[] {
  const name = PropertyName.of(prefix);
  if (!name.startsWith(own)) return [];
  if (!type || name.segments.length > own.segments.length) return [name];
  try {
    return boundFieldsOf(new type()).map((field) => name.append(segmentOf(field.name)));
  } catch {
    return [name]; // it needs arguments, so its fields cannot be known
  }
}

/** Whether binding has already warned of a key. */
export function isWarnedOf(environment: Environment, { key, origin }: ListedProperty): boolean {
  return warned.get(environment)?.has(`${key} (${origin})`) ?? false;
}

/** Each key once, however many classes are bound to its prefix. */
export function warnOfUnknown(environment: Environment, keys: readonly UnknownKey[], target: string | undefined): void {
  const seen = warned.get(environment) ?? new Set();
  warned.set(environment, seen);
  for (const { entry, explain, suggest } of keys) {
    const origin = entry.source.getOrigin(entry.key);
    const property = `${entry.key} (${origin})`;
    if (seen.has(property)) continue;
    seen.add(property);
    const effect = `is ignored${target ? ` by ${target}` : ''}: it ${explain()}`;
    const placed = origin?.file && {
      place: { file: origin.file, line: origin.line },
      summary: `${entry.key} ${effect}`,
    };
    log.diagnose(`${property} ${effect}`, { ...placed, suggestion: suggest?.() });
  }
}
