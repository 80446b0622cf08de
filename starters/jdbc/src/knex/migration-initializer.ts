import type { ApplicationContext } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { DatabaseInitializer } from '../init/database-initializer.js';
import { findMigrations } from './find-migrations.js';
import type { MigrationProperties } from './migration-properties.js';

/** Migrates the primary data source, ahead of schema.sql and data.sql. */
export class MigrationInitializer extends DatabaseInitializer {
  readonly #properties: MigrationProperties;

  constructor(context: ApplicationContext, properties: MigrationProperties) {
    super(context);
    this.#properties = properties;
  }

  getOrder(): number {
    return -1;
  }

  protected async initialize(dataSource: DataSource): Promise<void> {
    const { enabled, locations, tableName, lockTimeout } = this.#properties;
    if (!enabled) return;
    const files = findMigrations(this.context, locations, dataSource.dialect.name);
    if (files.length === 0) return;
    const { migrate } = await import('./migrate.js');
    await migrate(dataSource, files, { tableName, lockTimeout, root: this.context.root });
  }
}
