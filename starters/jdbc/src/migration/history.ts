import { getLogger, messageOf } from '@vernal/core/support';
import { type Catalog, mayBeMissing } from './catalog.js';
import { FlywayHistory } from './flyway-history.js';
import type { HistoryPlaces } from './history-places.js';
import type { HistoryEntry, HistoryStore } from './history-store.js';
import { KnexHistory } from './knex-history.js';
import type { Migration } from './migration.js';
import type { MigrationSettings } from './migration-settings.js';

/** Flyway's history and knex's as one. Both are read; each migration is written to those that its readers look at. */
export class History {
  readonly flyway: FlywayHistory;
  readonly knex: KnexHistory;
  readonly #settings: MigrationSettings;

  /** `batch` is that of an earlier reading in the same start. */
  constructor(catalog: Catalog, places: HistoryPlaces, settings: MigrationSettings, batch?: number) {
    this.flyway = new FlywayHistory(catalog, places.flyway, settings.flyway.installedBy);
    this.knex = new KnexHistory(catalog, places.knex, batch);
    this.#settings = settings;
  }

  get entries(): HistoryEntry[] {
    return [...this.flyway.entries, ...this.knex.entries];
  }

  /** Version 0.1.0 left an empty table of knex's where its first migration failed. That is no history. */
  get exists(): boolean {
    return this.flyway.exists || this.knex.hasDetails || this.knex.entries.length > 0;
  }

  get usesFlyway(): boolean {
    const { followsFlyway, startsFlywayHistory, flyway } = this.#settings;
    return this.flyway.exists || (followsFlyway && Boolean(flyway.table)) || (startsFlywayHistory && !this.exists);
  }

  async read(): Promise<this> {
    await this.knex.read();
    try {
      await this.flyway.read();
    } catch (error) {
      const isKnexApplication = !this.#settings.followsFlyway && this.knex.entries.length > 0;
      if (!isKnexApplication || !mayBeMissing(error)) throw error;
    }
    return this;
  }

  /** Flyway's table takes only what Flyway could find. Knex's is kept up wherever there is one. */
  storesFor({ file }: Migration): HistoryStore[] {
    if (!this.usesFlyway || file.description === undefined) return [this.knex];
    return this.knex.exists && !file.isRepeatable ? [this.flyway, this.knex] : [this.flyway];
  }

  /** Gives the stores, with their tables made. */
  async prepareFor(migration: Migration): Promise<HistoryStore[]> {
    const stores = this.storesFor(migration);
    // First, or knex's tables would pass for the history that this database already had.
    if (this.usesFlyway) await this.flyway.create();
    if (!stores.includes(this.knex)) return stores;
    try {
      await this.knex.create();
    } catch (error) {
      // A user who may only change rows can still run migrations that only change rows.
      if (!this.knex.exists || migration.file.isRepeatable) throw error;
      getLogger('vernal.jdbc.migration').warn(
        `Checksums and failures of migrations are not recorded: ${messageOf(error)}`,
      );
    }
    return stores;
  }
}
