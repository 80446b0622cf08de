import type { ExecuteOptions } from '../connection/connection.js';
import type { DataSource } from '../connection/data-source.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import { executeStatement, streamStatement, withConnection } from '../connection/statements.js';
import { EmptyResultDataAccessError, IncorrectResultSizeDataAccessError } from '../errors/index.js';
import { abbreviate } from '../session/translate-error.js';
import { type RowObject, rowObjects } from './row-objects.js';

type Values = readonly unknown[];

export type RowMapper<T> = (row: RowObject, index: number) => T;

export interface JdbcTemplateOptions {
  /** In seconds, after which a statement is cancelled. */
  readonly queryTimeout?: number;
  /** The rows that `queryForStream` reads at a time. */
  readonly fetchSize?: number;
}

/**
 * Runs SQL with `?` placeholders, in the current transaction where there is one.
 *
 * @example
 * const jdbc = new JdbcTemplate(dataSource);
 * await jdbc.update('update book set stock = stock - ? where id = ?', [1, id]);
 * const books = await jdbc.query<{ title: string }>('select title from book where stock > ?', [0]);
 */
export class JdbcTemplate {
  readonly dataSource: DataSource;
  readonly #options: ExecuteOptions | undefined;
  readonly #fetchSize: number | undefined;

  constructor(dataSource: DataSource, { queryTimeout = 0, fetchSize }: JdbcTemplateOptions = {}) {
    this.dataSource = dataSource;
    this.#options = queryTimeout > 0 ? { timeout: queryTimeout * 1000 } : undefined;
    this.#fetchSize = fetchSize;
  }

  /** Runs any statement, and gives all that it produced. */
  execute(sql: string, values?: Values): Promise<StatementResult> {
    return executeStatement(this.dataSource, sql, values, this.#options);
  }

  /** The rows, as objects keyed by column label or as the mapper makes them. */
  async query<T = RowObject>(sql: string, values?: Values, mapper?: RowMapper<T>): Promise<T[]> {
    return mapRows(await this.execute(sql, values), mapper);
  }

  /** As `query`, except that a result of one column gives that column's values. */
  async queryForList<T = unknown>(sql: string, values?: Values): Promise<T[]> {
    return valuesOrRows(await this.execute(sql, values));
  }

  /** The only row: its value where it has one column, unless there is a mapper. No row, or several, is an error. */
  async queryForObject<T = unknown>(sql: string, values?: Values, mapper?: RowMapper<T>): Promise<T> {
    const result = await this.execute(sql, values);
    return only(mapper ? mapRows(result, mapper) : valuesOrRows<T>(result), sql);
  }

  /** The only row, as an object. No row, or several, is an error. */
  async queryForMap<T = RowObject>(sql: string, values?: Values): Promise<T> {
    return only(await this.query<T>(sql, values), sql);
  }

  /** The rows one by one, in constant memory. */
  async *queryForStream<T = RowObject>(sql: string, values?: Values, mapper?: RowMapper<T>): AsyncIterableIterator<T> {
    let index = 0;
    const options = { ...this.#options, fetchSize: this.#fetchSize };
    for await (const batch of streamStatement(this.dataSource, sql, values, options)) {
      for (const row of rowObjects(batch)) yield mapper ? mapper(row, index++) : (row as T);
    }
  }

  /** Gives the number of rows inserted, matched or deleted. */
  async update(sql: string, values?: Values): Promise<number> {
    return (await this.execute(sql, values)).affected;
  }

  /** Runs an insert, and gives the generated key of each row, in order. */
  async updateForKeys<T = number>(sql: string, values?: Values, keyColumn?: string): Promise<T[]> {
    const options = { ...this.#options, generatedKeys: keyColumn === undefined || [keyColumn] };
    const { generatedKeys } = await executeStatement(this.dataSource, sql, values, options);
    return generatedKeys.map(([key]) => key as T);
  }

  /** Runs one statement for each list of values, on one connection, and gives the counts. */
  batchUpdate(sql: string, batch: Iterable<Values>): Promise<number[]> {
    return withConnection(this.dataSource, async (connection) => {
      const counts: number[] = [];
      for (const values of batch) counts.push((await connection.execute(sql, values, this.#options)).affected);
      return counts;
    });
  }
}

function mapRows<T>(result: ResultSet, mapper?: RowMapper<T>): T[] {
  const rows = rowObjects(result);
  return mapper ? rows.map((row, index) => mapper(row, index)) : (rows as T[]);
}

function valuesOrRows<T>(result: ResultSet): T[] {
  return result.columns.length === 1 ? result.rows.map(([value]) => value as T) : mapRows(result);
}

function only<T>(rows: T[], sql: string): T {
  if (rows.length === 1) return rows[0]!;
  const message = `One row was expected, but there are ${rows.length}.\n  SQL: ${abbreviate(sql)}`;
  const options = { action: 'Use query where there may be no row, or several.', sql };
  throw rows.length === 0
    ? new EmptyResultDataAccessError('VERNAL_EMPTY_RESULT', message, options)
    : new IncorrectResultSizeDataAccessError('VERNAL_INCORRECT_RESULT_SIZE', message, options);
}
