export { SqlSessionFactory } from './sql-session-factory.js';
export type { SessionOptions, SqlSession } from './sql-session.js';
export { BATCH_UPDATE_RETURN_VALUE, type BatchResult } from '../execute/batch.js';
export {
  JdbcTransactionFactory,
  ManagedTransactionFactory,
  SpringManagedTransactionFactory,
  TransactionFactory,
} from './transaction-factory.js';
