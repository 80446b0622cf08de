import { ConfigurationProperties, listOf, Property } from '@vernal/core';
import { seconds } from '../autoconfigure/seconds.js';

@ConfigurationProperties('spring.knex.migrations')
export class MigrationProperties {
  @Property({ type: Boolean }) enabled?: boolean;
  @Property({ type: listOf(String) }) locations: string[] = [];
  tableName = 'knex_migrations';
  /** Seconds to wait for another instance that is migrating. */
  @Property({ converter: seconds }) lockTimeout = 600;
}

/** Flyway reads the same folder, so an application that turned it off or moved it must be obeyed. */
@ConfigurationProperties('spring.flyway')
export class FlywayProperties {
  enabled = true;
  @Property({ type: listOf(String) }) locations: string[] = [];
}
