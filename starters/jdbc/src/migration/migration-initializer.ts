import { type ApplicationContext, bind, type Rehearsal } from '@vernal/core';
import { DataSourceProperties, DEFAULT_PREFIX } from '../autoconfigure/data-source-properties.js';
import { namedDataSources } from '../autoconfigure/named-data-sources.js';
import type { DataSource } from '../connection/data-source.js';
import { DatabaseInitializer } from '../init/database-initializer.js';
import { createDataSource } from '../pool/create-data-source.js';
import type { DataSourceOptions } from '../pool/data-source-options.js';
import { rehearsedDatabase } from '../pool/rehearsed-database.js';
import { findMigrations, type MigrationFile } from './find-migrations.js';
import { checkFlywayKeys } from './flyway-keys.js';
import type { MigrationSettings } from './migration-settings.js';
import type { Migrator } from './migrator.js';
import type { RehearsedMigrations } from './rehearsed-migrations.js';

/** Migrates the primary data source, ahead of schema.sql and data.sql. */
export class MigrationInitializer extends DatabaseInitializer {
  readonly #settings: MigrationSettings;

  constructor(context: ApplicationContext, settings: MigrationSettings) {
    super(context);
    this.#settings = settings;
  }

  getOrder(): number {
    return -1;
  }

  protected async initialize(primary: DataSource): Promise<void> {
    const files = this.#findFiles(primary);
    if (files.length === 0) return;
    const options = this.#ownConnection();
    const own = options && (await createDataSource(options));
    try {
      await (await this.#migrator(own ?? primary, files)).migrate();
    } finally {
      await own?.close();
    }
  }

  /** @internal */
  protected override async rehearse(primary: DataSource, rehearsal: Rehearsal): Promise<void> {
    const files = this.#findFiles(primary);
    const own = this.#ownConnection();
    rehearsal.note<RehearsedMigrations>({
      kind: 'jdbc.migrations',
      enabled: this.#settings.enabled,
      database: own ?? rehearsedDatabase(rehearsal, primary)?.options,
      list: async (dataSource) => (await this.#migrator(dataSource, files)).list(),
      repair: async (dataSource) => (await this.#migrator(dataSource, files)).repair(),
    });
    // Flyway's own connection may lead out of memory.
    if (rehearsal.purpose !== 'migrations' && !own) await super.rehearse(primary, rehearsal);
  }

  #findFiles({ dialect }: DataSource): MigrationFile[] {
    const { enabled, followsFlyway, flyway } = this.#settings;
    if (!enabled) return [];
    // With another prefix, its files would be taken for misnamed ones, or not found.
    if (followsFlyway) checkFlywayKeys(flyway);
    return findMigrations(this.context, this.#settings, dialect);
  }

  /** An application without migrations does not load the rest. */
  async #migrator(dataSource: DataSource, files: readonly MigrationFile[]): Promise<Migrator> {
    const { Migrator } = await import('./migrator.js');
    return new Migrator(dataSource, files, this.#settings);
  }

  /** As in Spring Boot, a `url` or a `user` gives the migrations a connection of their own. */
  #ownConnection(): DataSourceOptions | undefined {
    const { url, user, password, jdbcProperties } = this.#settings.flyway;
    if (!this.#settings.followsFlyway || (!url && !user)) return undefined;
    const { environment, root } = this.context;
    const prefix = namedDataSources(environment).find(({ primary }) => primary)?.prefix ?? DEFAULT_PREFIX;
    const primary = bind(environment, prefix, DataSourceProperties, { ignoreUnknownFields: true }).toOptions();
    const credentials = user
      ? { username: user, password }
      : { username: primary.username, password: password ?? primary.password };
    if (url) return { url, ...credentials, dataSourceProperties: jdbcProperties, root };
    // As options, so that they win over credentials in the primary's URL.
    const dataSourceProperties = {
      ...primary.dataSourceProperties,
      ...jdbcProperties,
      user: user!,
      password: password ?? '',
    };
    return { ...primary, readOnly: false, dataSourceProperties, root };
  }
}
