import type { ListedProperty } from '@vernal/core';
import { relaxedName } from '@vernal/core/support';
import type { Finding } from '../report/finding.js';

/** Prefixes that are read without a properties bean, or that are Spring Boot's and so no slip for one of ours. */
const KNOWN = [
  ...['mybatis', 'server', 'logging', 'management', 'vernal.redis'],
  ...`application autoconfigure config data.redis datasource datasources flyway jdbc knex lifecycle mail main mvc
      profiles redis servlet sql.init transaction web`
    .split(/\s+/)
    .map((name) => `spring.${name}`),
];

/** Keys that nothing read, and whose prefix is one slip of the finger away from one that is read. */
export function misspeltKeys(unread: readonly ListedProperty[], bound: readonly string[]): Finding[] {
  const prefixes = [...KNOWN, ...bound].filter(Boolean).map((prefix) => prefix.split('.'));
  return unread.flatMap(({ key, origin: { file, line, description } }): Finding[] => {
    if (description.startsWith('variable') || !key.includes('.')) return [];
    const segments = key.split('.');
    const differences = (prefix: readonly string[]) =>
      prefix
        .map((wanted, at) => [relaxedName(segments[at] ?? ''), relaxedName(wanted)] as const)
        .filter(([a, b]) => a !== b);
    if (prefixes.some((prefix) => differences(prefix).length === 0)) return [];
    const meant = prefixes.find((prefix) => differences(prefix).every(([a, b]) => isSlip(a, b)));
    if (!meant) return [];
    const corrected = [...meant, ...segments.slice(meant.length)].join('.');
    const message = `nothing reads ${key}${file ? '' : ` (${description})`}. Did you mean '${corrected}'?`;
    // `servers` may well be a word of its own, read later on.
    const isPlural = differences(meant).every(([a, b]) => a === `${b}s`);
    return [{ severity: isPlural ? 'warning' : 'error', code: 'VERNAL_UNKNOWN_KEY', file, line, message }];
  });
}

/** One letter added, dropped or changed, or two swapped. Short words are all too like each other. */
function isSlip(a: string, b: string): boolean {
  if (b.length < 4) return false;
  const at = [...a, ''].findIndex((letter, index) => letter !== b[index]);
  const [x, y] = [a.slice(at), b.slice(at)];
  const isSwap = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return isSwap || x.slice(1) === y || x === y.slice(1) || x.slice(1) === y.slice(1);
}
