import type { RowObject } from '../template/row-objects.js';
import { type Catalog, type TableName, unreadableHistory } from './catalog.js';
import { type Baseline, createFlywayTable, CURRENT_USER } from './flyway-table.js';
import type { HistoryEntry, HistoryStore } from './history-store.js';
import type { Migration } from './migration.js';
import { isSql, readMigrationName } from './migration-name.js';
import { Version } from './version.js';

const NEEDED_COLUMNS = ['version', 'type', 'script', 'success'];

/** Flyway's table, read and written as Flyway does, so that a Java instance can share it. */
export class FlywayHistory implements HistoryStore {
  entries: HistoryEntry[] = [];
  exists = false;
  /** Scripts up to this version never run. */
  baseline: Version | undefined;
  readonly #catalog: Catalog;
  readonly #table: TableName;
  readonly #target: string;
  readonly #installedBy: string | undefined;
  #columns: readonly string[] | undefined;
  /** The row that `start` wrote. */
  #started: { readonly migration: Migration; readonly rank: number } | undefined;

  constructor(catalog: Catalog, table: TableName, installedBy: string | undefined) {
    this.#catalog = catalog;
    this.#table = table;
    this.#target = catalog.qualify(table);
    this.#installedBy = installedBy;
  }

  get title(): string {
    return this.#table.name;
  }

  async read(): Promise<void> {
    const table = await this.#catalog.readTable(this.#table);
    const lacking = NEEDED_COLUMNS.filter((column) => table && !table.columns.includes(column));
    if (lacking.length > 0) throw unreadableHistory(this.#table, `it lacks Flyway's columns ${lacking.join(', ')}.`);
    this.exists = table !== undefined;
    this.#columns = table?.columns;
    this.entries = [];
    this.baseline = undefined;
    const rows = (table?.rows ?? []).toSorted((a, b) => Number(a.installed_rank ?? 0) - Number(b.installed_rank ?? 0));
    for (const row of rows) this.#take(row);
  }

  async create(baseline?: Baseline): Promise<void> {
    if (this.exists) return;
    await createFlywayTable(this.#catalog, this.#table, baseline);
    await this.read();
  }

  async drop(): Promise<void> {
    await this.#catalog.jdbc.execute(`drop table ${this.#target}`);
  }

  async start(migration: Migration, isAtomic: boolean): Promise<void> {
    this.#started = { migration, rank: await this.#insert(migration, isAtomic, 0) };
  }

  async finish(migration: Migration, millis: number): Promise<void> {
    const rank = this.#started?.migration === migration ? this.#started.rank : undefined;
    const row = this.#rowOf(migration.file.script, rank);
    // Counted apart from the update, whose count depends on useAffectedRows.
    const isThere =
      rank !== undefined &&
      (await this.#catalog.jdbc.query(`select 1 from ${this.#target} where ${row.sql} limit 1`, row.values)).length > 0;
    if (isThere) await this.#update(row, { success: true, execution_time: Math.round(millis) });
    else this.#started = { migration, rank: await this.#insert(migration, true, millis) };
  }

  cancel(migration: Migration): Promise<void> {
    return this.#deleteFailure(migration.file.script, this.#started?.rank);
  }

  removeFailure({ script, rank }: HistoryEntry): Promise<void> {
    return this.#deleteFailure(script, rank);
  }

  async accept(migration: Migration, entry: HistoryEntry): Promise<void> {
    // A module that stands in for a Java class, or the reverse, leaves the row to its Java instance.
    if (entry.isJava || !isSql(migration.file.script)) return;
    const { description = entry.description } = migration.file;
    await this.#update(this.#rowOf(entry.script, entry.rank), { description, checksum: migration.checksum });
  }

  /** Later rows overrule earlier ones of the same migration. */
  #take(row: RowObject): void {
    const [type, script, success] = [String(row.type), String(row.script), this.#isTrue(row.success)];
    const version = row.version == null ? undefined : Version.parse(String(row.version));
    if (row.version != null && !version && type !== 'SCHEMA') {
      throw unreadableHistory(this.#table, `the version of ${script} is not one.`);
    }
    if (type === 'SCHEMA') return;
    if (type.endsWith('BASELINE') && success) return void (this.baseline = Version.latest([this.baseline, version]));
    const named = readMigrationName(script);
    const description =
      row.description == null ? named.description : String(row.description).replace('<< no description >>', '');
    const isSame = (other: HistoryEntry): boolean =>
      version ? other.version?.key === version.key : other.isRepeatable && other.description === description;
    const undoes = success && (type === 'DELETE' || type.startsWith('UNDO_'));
    if (undoes || !version) this.entries = this.entries.filter((other) => !isSame(other));
    if (undoes) return;
    this.entries.push({
      ...named,
      version,
      renameKey: version?.key,
      hasUniqueVersion: version !== undefined,
      description,
      isRepeatable: !version,
      script,
      checksum: row.checksum == null ? undefined : Number(row.checksum),
      success,
      isJava: type !== 'SQL',
      store: this,
      rank: row.installed_rank == null ? undefined : Number(row.installed_rank),
    });
  }

  #isTrue(value: unknown): boolean {
    return /^(1|true|t)$/i.test(String(Buffer.isBuffer(value) ? value[0] : value));
  }

  async #insert({ file, checksum }: Migration, success: boolean, millis: number): Promise<number> {
    const { jdbc, dialect } = this.#catalog;
    const last = this.#has('installed_rank')
      ? await jdbc.queryForObject<number | null>(`select max(installed_rank) from ${this.#target} limit 1`)
      : 0;
    const rank = (last ?? 0) + 1;
    const isScript = isSql(file.script);
    const fields = this.#present({
      installed_rank: rank,
      version: file.version?.text,
      description: file.description,
      // To Flyway, a module is what a Java class is: code without a checksum.
      type: isScript ? 'SQL' : 'JDBC',
      script: file.script,
      checksum: isScript ? checksum : undefined,
      installed_by: this.#installedBy ?? (await jdbc.queryForObject(`select ${CURRENT_USER[dialect]} limit 1`)),
      execution_time: Math.round(millis),
      success,
    });
    const sql = `insert into ${this.#target} (${fields.map(([name]) => name).join(', ')}) values (${fields.map(() => '?').join(', ')})`;
    await jdbc.update(
      sql,
      fields.map(([, value]) => value),
    );
    return rank;
  }

  async #update(row: Condition, changes: RowObject): Promise<void> {
    const fields = this.#present(changes);
    if (fields.length === 0) return;
    const sql = `update ${this.#target} set ${fields.map(([name]) => `${name} = ?`).join(', ')} where ${row.sql}`;
    await this.#catalog.jdbc.update(sql, [...fields.map(([, value]) => value), ...row.values]);
  }

  async #deleteFailure(script: string, rank: number | undefined): Promise<void> {
    const { sql, values } = this.#rowOf(script, rank);
    await this.#catalog.jdbc.update(`delete from ${this.#target} where ${sql} and success = ?`, [...values, false]);
  }

  #rowOf(script: string, rank: number | undefined): Condition {
    if (rank === undefined || !this.#has('installed_rank')) return { sql: 'script = ?', values: [script] };
    return { sql: 'installed_rank = ? and script = ?', values: [rank, script] };
  }

  /** A table that was made by hand may lack some of Flyway's columns. */
  #present(fields: RowObject): [string, unknown][] {
    return Object.entries(fields).filter(([name]) => this.#has(name));
  }

  #has(column: string): boolean {
    return this.#columns?.includes(column) ?? false;
  }
}

interface Condition {
  readonly sql: string;
  readonly values: readonly unknown[];
}
