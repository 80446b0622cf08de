import { getLogger } from '@vernal/core';
import type { DataSource, DialectName } from '@vernal/starter-jdbc';
import { maskQuoted } from './mask-quoted.js';
import { mergeSql } from './merge-sql.js';
import { MonitoredDataSource } from './monitored-data-source.js';
import type { SqlSnapshot } from './snapshot.js';
import { SqlMonitorProperties } from './sql-monitor-properties.js';
import { BUCKET_MILLIS, StatementFigures } from './statement-figures.js';

const log = getLogger('vernal.sql-monitor');
/** How many characters of unmerged SQL are remembered, so that a repeated statement costs one lookup. */
const REMEMBERED_CHARACTERS = 2_000_000;
const LONGEST_READ = 100_000;

/**
 * Counts and times the statements of the data sources that it watches.
 *
 * @example
 * const [costliest] = context.getBean(SqlMonitor).snapshot().statements;
 */
export class SqlMonitor {
  readonly #settings: SqlMonitorProperties;
  readonly #statements = new Map<string, StatementFigures>();
  readonly #remembered = new Map<string, StatementFigures>();
  readonly #masked = new Map<string, string>();
  readonly #pools = new Map<string, DataSource>();
  #rememberedLength = 0;

  constructor(settings = new SqlMonitorProperties()) {
    this.#settings = settings;
  }

  /** Gives a data source to use in place of this one. The name labels its pool figures and its slow SQL. */
  watch(name: string, dataSource: DataSource): DataSource {
    const dialect = dataSource.dialect.name;
    this.#pools.set(name, dataSource);
    return new MonitoredDataSource(dataSource, (sql, millis, rows, failed) => {
      if (typeof sql !== 'string') return; // the data source has refused it, and its error must not be replaced
      const slow = millis >= this.#settings.slowSqlMillis;
      (this.#remembered.get(sql) ?? this.#figuresFor(sql, dialect)).add(millis, rows, failed, slow);
      if (slow && this.#settings.logSlowSql)
        log.warn(`Slow SQL on ${name}, ${Math.round(millis)} ms: ${this.#textOf(sql, dialect)}`);
    });
  }

  /** A copy of the figures, as plain data. */
  snapshot(): SqlSnapshot {
    const statements = [...this.#statements].map(([sql, figures]) => figures.snapshot(sql));
    return {
      bucketMillis: BUCKET_MILLIS,
      statements: statements.sort((a, b) => b.totalMillis - a.totalMillis),
      pools: [...this.#pools].map(([name, dataSource]) => ({ name, ...dataSource.poolStats() })),
    };
  }

  /** The `sql` of one of the snapshot's statements, with `'******'` for whatever it has in quotes but names. */
  maskQuoted(sql: string): string {
    return this.#masked.get(sql) ?? maskQuoted(sql, undefined);
  }

  #figuresFor(sql: string, dialect: DialectName): StatementFigures {
    const text = this.#textOf(sql, dialect);
    const key = this.#statements.has(text) || this.#statements.size < this.#settings.maxStatements ? text : '(other)';
    // Masked now, since on one line nothing shows where a comment ends.
    if (key === text && !this.#masked.has(key))
      this.#masked.set(key, this.#textOf(maskQuoted(sql.slice(0, LONGEST_READ), dialect), dialect));
    const figures = this.#statements.get(key) ?? new StatementFigures();
    this.#statements.set(key, figures);
    this.#rememberedLength += sql.length;
    if (this.#rememberedLength <= REMEMBERED_CHARACTERS) {
      this.#remembered.set(sql, figures);
    } else {
      this.#remembered.clear();
      this.#rememberedLength = 0;
    }
    return figures;
  }

  #textOf(sql: string, dialect: DialectName): string {
    const { maxSqlLength, mergeSql: hideLiterals } = this.#settings;
    const text = mergeSql(sql.slice(0, LONGEST_READ), dialect, hideLiterals);
    // Copied, since a slice would keep the whole text alive.
    return text.length > maxSqlLength ? Buffer.from(`${text.slice(0, maxSqlLength - 1)}…`).toString() : text;
  }
}
