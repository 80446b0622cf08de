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
