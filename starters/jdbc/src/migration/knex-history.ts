import path from 'node:path';
import { type Catalog, mayBeMissing, type Table, type TableName, unreadableHistory } from './catalog.js';
import type { HistoryEntry, HistoryStore } from './history-store.js';
import type { Migration } from './migration.js';
import { readMigrationName } from './migration-name.js';

const COLUMN_TYPES = {
  mysql: { key: 'int unsigned auto_increment primary key', time: 'timestamp null' },
  postgresql: { key: 'serial primary key', time: 'timestamptz' },
  sqlite: { key: 'integer primary key autoincrement', time: 'datetime' },
} as const;
/** Names that differ only in case are two migrations. */
const MYSQL_NAME = 'varbinary(255)';

/** The table that holds what knex's own has no column for. */
const detailsOf = ({ schema, name }: TableName): TableName => ({ schema, name: `${name}_details` });

/**
 * Knex's table, which alone says what is applied: knex and version 0.1.0 take each of its rows for a success. Checksums,
 * failures and repeatable scripts are in a second table. Knex itself is not loaded for this.
 */
export class KnexHistory implements HistoryStore {
  entries: HistoryEntry[] = [];
  exists = false;
  hasDetails = false;
  readonly #catalog: Catalog;
  readonly #table: TableName;
  readonly #applied: string;
  readonly #details: string;
  /** All that one start applies is one batch. */
  #batch: number | undefined;

  constructor(catalog: Catalog, table: TableName, batch?: number) {
    this.#catalog = catalog;
    this.#table = table;
    this.#applied = catalog.qualify(table);
    this.#details = catalog.qualify(detailsOf(table));
    this.#batch = batch;
  }

  get title(): string {
    return this.#table.name;
  }

  get batch(): number | undefined {
    return this.#batch;
  }

  async read(): Promise<void> {
    const applied = await this.#catalog.readTable(this.#table);
    if (applied && !['name', 'batch'].every((column) => applied.columns.includes(column))) {
      throw unreadableHistory(this.#table, "it lacks knex's columns name and batch.");
    }
    const details = await this.#readDetails();
    this.exists = applied !== undefined;
    this.hasDetails = details !== undefined;
    const rows = applied?.rows ?? [];
    this.#batch ??= rows.reduce((last, { batch }) => Math.max(last, Number(batch)), 0) + 1;

    const described = (details?.rows ?? []).map((row) =>
      this.#entry(String(row.name), Number(row.success) === 1, row.checksum),
    );
    const checksums = new Map(described.filter(({ success }) => success).map(({ id, checksum }) => [id, checksum]));
    const recorded = rows.map(({ name }) => this.#entry(String(name), true));
    const ids = new Set(recorded.map(({ id }) => id));
    this.entries = [
      ...recorded.map((entry) => ({ ...entry, checksum: checksums.get(entry.id) })),
      // A success that knex's table lacks has been rolled back with knex.
      ...described.filter(({ id, success, isRepeatable }) => isRepeatable || (!success && !ids.has(id))),
    ];
  }

  async create(): Promise<void> {
    const { dialect, jdbc } = this.#catalog;
    const { key, time } = COLUMN_TYPES[dialect];
    if (!this.exists) {
      await jdbc.execute(
        `create table ${this.#applied} (id ${key}, name varchar(255), batch integer, migration_time ${time})`,
      );
      this.exists = true;
    }
    if (this.hasDetails) return;
    const name = dialect === 'mysql' ? MYSQL_NAME : 'varchar(255)';
    await jdbc.execute(
      `create table ${this.#details} (name ${name} primary key, checksum integer, success integer not null)`,
    );
    this.hasDetails = true;
  }

  async drop(): Promise<void> {
    for (const table of [this.#details, this.#applied])
      await this.#catalog.jdbc.execute(`drop table if exists ${table}`);
  }

  start(migration: Migration, isAtomic: boolean): Promise<void> {
    return isAtomic ? this.finish(migration) : this.#describe(migration, false);
  }

  async finish(migration: Migration): Promise<void> {
    const { jdbc, dialect } = this.#catalog;
    const { id, isRepeatable } = migration.file;
    const names = isRepeatable ? [] : await jdbc.queryForList(`select name from ${this.#applied} limit 1000000`);
    if (!isRepeatable && !names.some((name) => readMigrationName(String(name)).id === id)) {
      // A script may have changed the session's time zone, by which a bound Date would be read.
      const [now, values] = dialect === 'sqlite' ? ['?', [new Date()]] : ['current_timestamp', []];
      const sql = `insert into ${this.#applied} (name, batch, migration_time) values (?, ?, ${now})`;
      await jdbc.update(sql, [nameOf(migration), this.#batch, ...values]);
    }
    // Last: without knex's row, a success here would leave the migration pending.
    await this.#describe(migration, true);
  }

  cancel(migration: Migration): Promise<void> {
    return this.#forget(nameOf(migration));
  }

  removeFailure({ script }: HistoryEntry): Promise<void> {
    return this.#forget(script);
  }

  /** The row of an old name stays, or an instance that still has that file would run it again. */
  accept(migration: Migration): Promise<void> {
    return this.finish(migration);
  }

  async #readDetails(): Promise<Table | undefined> {
    try {
      return await this.#catalog.readTable(detailsOf(this.#table));
    } catch (error) {
      if (mayBeMissing(error)) return undefined;
      throw error;
    }
  }

  #entry(script: string, success: boolean, checksum?: unknown): HistoryEntry {
    const known = checksum == null ? undefined : Number(checksum);
    return { ...readMigrationName(script), script, checksum: known, success, isJava: false, store: this };
  }

  /** In one statement, so that there is no moment without the mark of a migration that is under way. */
  async #describe(migration: Migration, success: boolean): Promise<void> {
    if (!this.hasDetails) return;
    const { dialect, jdbc } = this.#catalog;
    const onConflict = dialect === 'mysql' ? 'on duplicate key update' : 'on conflict (name) do update set';
    const values = [migration.checksum ?? null, Number(success)];
    const sql = `insert into ${this.#details} (name, checksum, success) values (?, ?, ?) ${onConflict} checksum = ?, success = ?`;
    await jdbc.update(sql, [nameOf(migration), ...values, ...values]);
  }

  async #forget(name: string): Promise<void> {
    if (this.hasDetails)
      await this.#catalog.jdbc.update(`delete from ${this.#details} where name = ? and success = 0`, [name]);
  }
}

function nameOf({ file }: Migration): string {
  return path.posix.basename(file.script);
}
