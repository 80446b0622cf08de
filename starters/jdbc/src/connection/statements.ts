import { frameOf } from './ambient.js';
import type { ExecuteOptions, StreamOptions } from './connection.js';
import type { DataSource } from './data-source.js';
import type { ResultSet, StatementResult } from './statement-result.js';
import type { StatementRunner } from './transaction.js';

/** Runs one statement in the current transaction, or else on a pooled connection. */
export function executeStatement(
  dataSource: DataSource,
  sql: string,
  values?: readonly unknown[],
  options?: ExecuteOptions,
): Promise<StatementResult> {
  const transaction = frameOf(dataSource)?.transaction;
  return transaction ? transaction.execute(sql, values, options) : dataSource.executeAutoCommit(sql, values, options);
}

/** Streams a query in the current transaction, or else on a connection that is held until the loop ends. */
export function streamStatement(
  dataSource: DataSource,
  sql: string,
  values?: readonly unknown[],
  options?: StreamOptions,
): AsyncIterableIterator<ResultSet> {
  return (
    frameOf(dataSource)?.transaction?.stream(sql, values, options) ?? dataSource.streamAutoCommit(sql, values, options)
  );
}

/** Runs several statements on one connection: the current transaction's, or else one borrowed for the work. */
export async function withConnection<T>(
  dataSource: DataSource,
  work: (connection: StatementRunner) => T | Promise<T>,
): Promise<T> {
  const transaction = frameOf(dataSource)?.transaction;
  if (transaction) return work(transaction);
  const connection = await dataSource.getConnection();
  try {
    return await work(connection);
  } finally {
    connection.release();
  }
}
