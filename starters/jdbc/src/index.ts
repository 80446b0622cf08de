export * from './connection/index.js';
export * from './errors/index.js';
export { createDataSource } from './pool/create-data-source.js';
export type { DataSourceOptions, PoolOptions } from './pool/data-source-options.js';
export { type ScriptStatement, splitScript } from './sql/split-script.js';
export { JdbcTemplate, type JdbcTemplateOptions, type RowMapper } from './template/jdbc-template.js';
export {
  DataSourceTransactionManager,
  type TransactionManagerOptions,
} from './transaction/data-source-transaction-manager.js';
export {
  PlatformTransactionManager,
  type TransactionCallback,
  type TransactionStatus,
} from './transaction/platform-transaction-manager.js';
export { Propagation, type TransactionDefinition } from './transaction/transaction-definition.js';
export { TransactionTemplate } from './transaction/transaction-template.js';
