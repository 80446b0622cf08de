import { camelCase, getLogger, kebabCase, nearestName, relaxedName } from '@vernal/core/support';
import { MigrationError } from './migration-error.js';

/** Flyway's keys that decide nothing of what runs here. */
export const KEYS_WITHOUT_EFFECT = `
  clean-disabled check-location connect-retries connect-retries-interval lock-retry-count loggers driver-class-name
  validate-migration-naming output-query-results batch stream tablespace license-key detect-encoding
  script-placeholder-prefix script-placeholder-suffix powershell-executable community-db-support-enabled
  kerberos-config-file oracle sqlserver postgresql ignore-future-migrations ignore-pending-migrations`
  .trim()
  .split(/\s+/);

/** Those that decide what runs, each with the one value that asks for what is done here, if there is one. */
export const UNSUPPORTED_KEYS = new Map<string, string | undefined>([
  ['sql-migration-prefix', 'V'],
  ['sql-migration-separator', '__'],
  ['sql-migration-suffix', '.sql'],
  ['sql-migration-suffixes', '.sql'],
  ['repeatable-sql-migration-prefix', 'R'],
  ['undo-sql-migration-prefix', 'U'],
  ['baseline-migration-prefix', 'B'],
  ['group', 'false'],
  ['clean-on-validation-error', 'false'],
  ['skip-default-resolvers', 'false'],
  ['skip-executing-migrations', 'false'],
  ['ignore-ignored-migrations', 'false'],
  ['ignore-missing-migrations', 'false'],
  ['cherry-pick', undefined],
  ['dry-run-output', undefined],
  ['error-overrides', undefined],
  ['callback-locations', undefined],
]);

/** The keys that are near misses of one that decides what runs, each with that one. */
export function misspeltKeys(keys: readonly string[], properties: object): [string, string][] {
  const deciding = Object.keys(properties).map(kebabCase);
  const known = [...deciding, ...UNSUPPORTED_KEYS.keys(), ...KEYS_WITHOUT_EFFECT];
  // A variable such as SPRING_FLYWAY_BASELINE_VERSION shows here as 'baseline'.
  const isKnown = (key: string): boolean =>
    known.some((each) => relaxedName(each) === relaxedName(key) || each.startsWith(`${key}-`));
  return keys.flatMap((key) => {
    const meant = isKnown(key) ? undefined : nearestName(key, known);
    return meant && !KEYS_WITHOUT_EFFECT.includes(meant) ? [[key, meant]] : [];
  });
}

/** Refuses a key whose effect would be missed, and names those that have none. */
export function checkFlywayKeys(properties: object): void {
  const valueOf = (key: string): string => {
    const value: unknown = Reflect.get(properties, camelCase(key)) ?? '';
    return typeof value === 'object' ? Object.values(value!).join() : String(value);
  };
  for (const [key, supported] of UNSUPPORTED_KEYS) {
    const value = valueOf(key);
    if (value === '' || (supported === 'false' ? value.toLowerCase() : value) === supported) continue;
    const alternative = /^ignore-(\w+)/.exec(key)?.[1];
    throw new MigrationError(
      'VERNAL_UNSUPPORTED_FLYWAY_KEY',
      `spring.flyway.${key} decides what runs, and ${supported ? `only its value ${supported} is` : 'is not'} supported.`,
      {
        action: alternative
          ? `Replace it with spring.flyway.ignore-migration-patterns: '*:${alternative}'.`
          : 'Remove the key, or set spring.flyway.enabled to false and leave the migrations to Flyway.',
      },
    );
  }
  const idle = KEYS_WITHOUT_EFFECT.filter((key) => valueOf(key) !== '');
  if (idle.length > 0) {
    getLogger('vernal.jdbc.migration').warn(
      `These settings under spring.flyway have no effect here: ${idle.join(', ')}.`,
    );
  }
}
