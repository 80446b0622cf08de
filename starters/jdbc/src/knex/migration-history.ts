import type { DataSource } from '../connection/data-source.js';
import type { Row } from '../connection/statement-result.js';
import { executeStatement } from '../connection/statements.js';
import { BadSqlGrammarError } from '../errors/index.js';
import { compareVersions, migrationId } from './find-migrations.js';

const COLUMN_TYPES = {
  mysql: ['int unsigned auto_increment primary key', 'timestamp null'],
  postgresql: ['serial primary key', 'timestamptz'],
  sqlite: ['integer primary key autoincrement', 'datetime'],
} as const;

/** Knex's table of applied migrations. It is read without knex, so a start with nothing to do does not load it. */
export class MigrationHistory {
  readonly #dataSource: DataSource;
  readonly #table: string;
  #batch = 1;

  constructor(dataSource: DataSource, tableName: string) {
    const quote = dataSource.dialect.name === 'mysql' ? '`' : '"';
    this.#dataSource = dataSource;
    this.#table = tableName
      .split('.')
      .map((part) => quote + part.replaceAll(quote, quote + quote) + quote)
      .join('.');
  }

  /** Gives a test of whether a migration has been applied, by Flyway too. It creates the table where there is none. */
  async load(): Promise<(id: string) => boolean> {
    const rows = await this.#selectIfThere(`select name, batch from ${this.#table}`);
    if (!rows) {
      const [key, time] = COLUMN_TYPES[this.#dataSource.dialect.name];
      const columns = `id ${key}, name varchar(255), batch integer, migration_time ${time}`;
      await executeStatement(this.#dataSource, `create table ${this.#table} (${columns})`);
    }
    this.#batch = Math.max(0, ...(rows ?? []).map(([, batch]) => Number(batch))) + 1;
    const flyway = await this.#selectIfThere('select script, type, version from flyway_schema_history where success');
    const ids = new Set([...(rows ?? []), ...(flyway ?? [])].map(([name]) => migrationId(String(name))));
    const baseline = flyway?.find(([, type]) => type === 'BASELINE')?.[2];
    return (id) =>
      ids.has(id) || (typeof baseline === 'string' && /^V\d/.test(id) && compareVersions(id, baseline) <= 0);
  }

  async record(name: string): Promise<void> {
    const sql = `insert into ${this.#table} (name, batch, migration_time) values (?, ?, ?)`;
    await executeStatement(this.#dataSource, sql, [name, this.#batch, new Date()]);
  }

  async #selectIfThere(sql: string): Promise<Row[] | undefined> {
    try {
      return (await executeStatement(this.#dataSource, sql)).rows;
    } catch (error) {
      if (error instanceof BadSqlGrammarError) return undefined;
      throw error;
    }
  }
}
