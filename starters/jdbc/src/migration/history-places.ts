import { getLogger } from '@vernal/core/support';
import type { Catalog, TableName } from './catalog.js';
import { MigrationError } from './migration-error.js';
import type { MigrationSettings } from './migration-settings.js';

/** Where the histories are, and where scripts run. It is worked out once, before any script can change it. */
export interface HistoryPlaces {
  /** The connection's own schema or database. */
  readonly current: string | null;
  /** The one in which scripts run. */
  readonly defaultSchema: string;
  /** Those that must be empty for a first migration. */
  readonly schemas: readonly string[];
  readonly flyway: TableName;
  readonly knex: TableName;
}

export async function findHistoryPlaces(catalog: Catalog, settings: MigrationSettings): Promise<HistoryPlaces> {
  const { flyway, knexTable } = settings;
  const current = await catalog.currentSchema();
  const named = namedSchemas(catalog, settings);
  const defaultSchema = named[0] ?? current;
  if (defaultSchema === null) {
    throw new MigrationError('VERNAL_NO_MIGRATION_SCHEMA', 'The connection has no database or schema to migrate.', {
      action: 'Name one that exists in the URL, or set spring.flyway.schemas to have it created.',
    });
  }
  const flywayTable = flyway.table || 'flyway_schema_history';
  const [knexSchema, knexName] = knexTable.includes('.') ? knexTable.split('.') : [undefined, knexTable];
  return {
    current,
    defaultSchema,
    schemas: named.length > 0 ? named : [defaultSchema],
    flyway:
      named.length > 0
        ? { schema: defaultSchema, name: flywayTable }
        : await catalog.locate(flywayTable, defaultSchema),
    // Where knex itself would look, whatever Flyway's schemas are.
    knex: knexSchema
      ? { schema: knexSchema, name: knexName! }
      : await catalog.locate(knexName!, current ?? defaultSchema),
  };
}

/** The default one first. */
function namedSchemas({ dialect }: Catalog, { flyway, followsFlyway }: MigrationSettings): string[] {
  const names = followsFlyway ? [...new Set([flyway.defaultSchema, ...flyway.schemas].filter((name) => !!name))] : [];
  if (dialect !== 'sqlite') return names as string[];
  if (names.some((name) => name !== 'main')) {
    getLogger('vernal.jdbc.migration').warn('spring.flyway.schemas and default-schema have no effect on SQLite.');
  }
  return [];
}
