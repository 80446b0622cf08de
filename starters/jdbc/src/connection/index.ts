export {
  type BeginOptions,
  type Connection,
  type ExecuteOptions,
  Isolation,
  type StreamOptions,
} from './connection.js';
export { currentTransaction } from './current-transaction.js';
export { type ConnectionRequest, DataSource, type PoolStats } from './data-source.js';
export type { Dialect, DialectName } from './dialect.js';
export type { Column, ResultSet, Row, StatementResult } from './statement-result.js';
export { executeStatement, streamStatement, withConnection } from './statements.js';
export type { CompletionStatus, StatementRunner, Transaction, TransactionSynchronization } from './transaction.js';
