import type { History } from './history.js';
import type { Migration } from './migration.js';
import type { Objection } from './migration-rules.js';
import type { MigrationSettings } from './migration-settings.js';
import { Version } from './version.js';

/** What speaks against running these migrations at all. It is asked once, before the first of them. */
export function objectionsToRunning(
  runnable: readonly Migration[],
  history: History,
  settings: MigrationSettings,
): Objection[] {
  return [
    ...settings.misspeltFlywayKeys.map(([key, meant]) => ({
      stops: true,
      code: 'VERNAL_UNSUPPORTED_FLYWAY_KEY',
      message: `spring.flyway.${key} is not a key, and no migration runs while it may have been meant as ${meant}.`,
      action: `Write spring.flyway.${meant}, or remove the key.`,
    })),
    ...toNames(runnable, history),
    ...toMissedBaseline(runnable, history, settings),
  ];
}

/** Flyway passes over such a file, so it may have lain among the scripts for years. */
function toNames(runnable: readonly Migration[], { flyway, knex, usesFlyway }: History): Objection[] {
  if (!usesFlyway || knex.entries.length > 0) return [];
  return runnable
    .filter(({ isSql, file }) => isSql && file.description === undefined)
    .map(({ name }) => ({
      stops: flyway.entries.length > 0 || flyway.baseline !== undefined,
      code: 'VERNAL_BAD_MIGRATION',
      message: `The migration ${name} has a name that Flyway would pass over.`,
      action: 'To run it, name it like V1__create_book.sql. Otherwise move it out of the locations.',
    }));
}

/** An empty history may be that of a first migration which was repaired, and so it gets no baseline. */
function toMissedBaseline([first]: readonly Migration[], history: History, { flyway }: MigrationSettings): Objection[] {
  const isEmpty = history.exists && history.entries.length === 0 && !history.flyway.baseline;
  const baseline = Version.parse(flyway.baselineVersion);
  const version = first?.file.version;
  if (!isEmpty || !flyway.baselineOnMigrate || !baseline || !version || version.compare(baseline) > 0) return [];
  const { title } = history.flyway.exists ? history.flyway : history.knex;
  return [
    {
      stops: false,
      code: 'VERNAL_NO_MIGRATION_HISTORY',
      message: `No baseline is written, and ${first.name} runs: the history ${title} exists, although it is empty.`,
      action: 'A baseline is only for a database without that table.',
    },
  ];
}
