import { getLogger } from '@vernal/core/support';
import type { Catalog } from './catalog.js';
import type { HistoryPlaces } from './history-places.js';
import { MigrationError } from './migration-error.js';
import { readVersionSetting } from './migration-rules.js';
import type { MigrationSettings } from './migration-settings.js';
import type { Version } from './version.js';

const log = getLogger('vernal.jdbc.migration');

/**
 * For a database without a history: the baseline that it is to get, if any. A first script often begins by dropping
 * tables, so this refuses where they may be somebody's.
 */
export async function baselineOfNewHistory(
  catalog: Catalog,
  places: HistoryPlaces,
  { flyway, followsFlyway }: MigrationSettings,
): Promise<Version | undefined> {
  const [other] = await catalog.tablesLikeFlywayHistory(places.defaultSchema);
  // With a table of its own named, the application means to keep its history apart.
  if (other && !flyway.table) {
    throw new MigrationError(
      'VERNAL_NO_MIGRATION_HISTORY',
      `There is no ${places.flyway.name}, but ${other} looks like Flyway's history.`,
      {
        action: `Set spring.flyway.table to ${other}, or to another name if that history is not this application's.`,
      },
    );
  }
  for (const schema of places.schemas) {
    const objects = await catalog.objectsIn(schema);
    const [found] = objects.filter((name) => ![places.knex.name, `${places.knex.name}_lock`].includes(name));
    if (found === undefined) continue;
    if (followsFlyway && flyway.baselineOnMigrate)
      return readVersionSetting('baseline-version', flyway.baselineVersion);
    const message = `The schema ${schema} is not empty (it has ${found}), and there is no history of migrations.`;
    const action =
      'To keep what is there, set spring.flyway.baseline-on-migrate to true, and baseline-version to the last version that it already has.';
    if (followsFlyway) {
      throw new MigrationError('VERNAL_NO_MIGRATION_HISTORY', message, {
        action: other ? `${action} Or set spring.flyway.table to ${other}.` : action,
      });
    }
    log.warn(`${message} Every migration counts as new.`);
    break;
  }
  return undefined;
}

export async function createSchemas(
  catalog: Catalog,
  { schemas, current, defaultSchema }: HistoryPlaces,
  mayCreate: boolean,
): Promise<void> {
  for (const schema of schemas) {
    if (schema === current || (await catalog.hasSchema(schema))) continue;
    if (mayCreate) {
      await catalog.jdbc.execute(`create schema ${catalog.quote(schema)}`);
      log.info(`Created the schema ${schema}`);
    } else if (schema === defaultSchema) {
      throw new MigrationError('VERNAL_NO_MIGRATION_SCHEMA', `The schema ${schema} does not exist.`, {
        action: 'Create it, or set spring.flyway.create-schemas to true.',
      });
    }
  }
}
