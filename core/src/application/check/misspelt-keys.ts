import type { ListedProperty } from '../../environment/index.js';
import { relaxedName } from '../../text/index.js';

/** A key that nothing read, and whose prefix is one slip of the finger away from one that is read. */
export interface MisspeltKey {
  readonly property: ListedProperty;
  readonly suggestion: string;
  /** `servers` may well be a word of its own, read later on. */
  readonly isPlural: boolean;
}

/** Prefixes that are read without a properties bean, or that are Spring Boot's and so no slip for one of ours. */
const KNOWN = [
  ...['mybatis', 'mybatis-plus', 'pagehelper', 'springdoc', 'server', 'logging', 'management', 'vernal.redis'],
  ...`application autoconfigure config data.redis datasource datasources flyway jdbc knex lifecycle mail main mvc
      profiles redis servlet sql.init transaction web`
    .split(/\s+/)
    .map((name) => `spring.${name}`),
];

export function misspeltKeys(unread: readonly ListedProperty[], bound: readonly string[]): MisspeltKey[] {
  const prefixes = [...KNOWN, ...bound].filter(Boolean).map((prefix) => prefix.split('.'));
  return unread.flatMap((property): MisspeltKey[] => {
    const { key, origin } = property;
    if (origin.description.startsWith('variable') || !key.includes('.')) return [];
    const segments = key.split('.');
    const differences = (prefix: readonly string[]) =>
      prefix
        .map((wanted, at) => [relaxedName(segments[at] ?? ''), relaxedName(wanted)] as const)
        .filter(([a, b]) => a !== b);
    if (prefixes.some((prefix) => differences(prefix).length === 0)) return [];
    const meant = prefixes.find((prefix) => differences(prefix).every(([a, b]) => isSlip(a, b)));
    if (!meant) return [];
    const suggestion = [...meant, ...segments.slice(meant.length)].join('.');
    return [{ property, suggestion, isPlural: differences(meant).every(([a, b]) => a === `${b}s`) }];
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
