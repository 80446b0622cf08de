import { AutoConfiguration, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, EnableConfigurationProperties, Inject } from '@vernal/core';
import { DataSourceAutoConfiguration } from '../autoconfigure/data-source-auto-configuration.js';
import { SqlInitializationAutoConfiguration } from '../autoconfigure/sql-initialization-auto-configuration.js';
import { DataSource } from '../connection/data-source.js';
import { FlywayProperties } from './flyway-properties.js';
import { MigrationInitializer } from './migration-initializer.js';
import { MigrationProperties } from './migration-properties.js';
import { migrationSettings } from './migration-settings.js';

/** Runs the migrations in `db/migration` at start-up, where there are any. */
@AutoConfiguration({ after: DataSourceAutoConfiguration, before: SqlInitializationAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(MigrationProperties, FlywayProperties)
export class KnexMigrationAutoConfiguration {
  /** @internal */
  @Bean({ type: MigrationInitializer })
  static knexMigrationInitializer(
    @Inject(ApplicationContext) context: ApplicationContext,
    @Inject(MigrationProperties) properties: MigrationProperties,
    @Inject(FlywayProperties) flyway: FlywayProperties,
  ): MigrationInitializer {
    return new MigrationInitializer(context, migrationSettings(context, properties, flyway));
  }
}
