export { FlywayAutoConfiguration } from './flyway-auto-configuration.js';
export { KnexMigrationAutoConfiguration } from './knex-migration-auto-configuration.js';
export { MigrationError } from './migration-error.js';
export type { MigrationInfo } from './migration-info.js';
