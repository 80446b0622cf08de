import type { ApplicationContext } from '@vernal/core';
import { FlywayAutoConfiguration } from './flyway-auto-configuration.js';
import { misspeltKeys } from './flyway-keys.js';
import type { FlywayProperties } from './flyway-properties.js';
import type { MigrationProperties } from './migration-properties.js';

/** Knex's and Flyway's settings as one. */
export interface MigrationSettings {
  readonly enabled: boolean;
  readonly locations: readonly string[];
  /** For messages. */
  readonly locationsKey: string;
  readonly missingLocations: 'fail' | 'warn' | 'warn unless all';
  readonly skipsCallbacks: boolean;
  readonly knexTable: string;
  /** In seconds. */
  readonly lockTimeout: number;
  /** Where drivers are looked for. */
  readonly root: string;
  readonly flyway: FlywayProperties;
  /** Some `spring.flyway` key is set, so Flyway's rules are expected. */
  readonly followsFlyway: boolean;
  /** Each with the key that was probably meant. */
  readonly misspeltFlywayKeys: readonly (readonly [string, string])[];
  /** A database that has no history gets Flyway's. */
  readonly startsFlywayHistory: boolean;
}

/** These say only whether there are migrations, and where. */
const NEUTRAL_KEYS = ['enabled', 'locations'];

export function migrationSettings(
  { environment, conditionReport, root }: ApplicationContext,
  knex: MigrationProperties,
  flyway: FlywayProperties,
): MigrationSettings {
  const isExcluded = conditionReport.entries.some(
    ({ type, status }) => type === FlywayAutoConfiguration && status === 'excluded',
  );
  const flywayKeys = environment.getChildNames('spring.flyway').map((key) => key.toLowerCase());
  const isFlywayOn = flyway.enabled && !isExcluded;
  const usesFlywayLocations = knex.locations.length === 0 && flyway.locations.length > 0;
  const locations = usesFlywayLocations ? flyway.locations : knex.locations;
  const { failOnMissingLocations } = flyway;
  const forFlyway = failOnMissingLocations === undefined ? 'warn unless all' : failOnMissingLocations ? 'fail' : 'warn';
  return {
    enabled: knex.enabled ?? isFlywayOn,
    locations:
      locations.length > 0 ? locations : [`${failOnMissingLocations ? '' : 'optional:'}classpath:db/migration`],
    locationsKey: usesFlywayLocations ? 'spring.flyway.locations' : 'spring.knex.migrations.locations',
    missingLocations: usesFlywayLocations ? forFlyway : 'fail',
    skipsCallbacks: flyway.skipDefaultCallbacks,
    knexTable: knex.tableName,
    lockTimeout: knex.lockTimeout,
    root,
    flyway,
    followsFlyway: isFlywayOn && flywayKeys.length > 0,
    misspeltFlywayKeys: isFlywayOn ? misspeltKeys(flywayKeys, flyway) : [],
    startsFlywayHistory: isFlywayOn && flywayKeys.some((key) => !NEUTRAL_KEYS.includes(key)),
  };
}
