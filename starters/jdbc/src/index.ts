export * from './connection/index.js';
export * from './errors/index.js';
export { createDataSource } from './pool/create-data-source.js';
export type { DataSourceOptions, PoolOptions } from './pool/data-source-options.js';
export { type RehearsedDatabase, rehearsedDatabase } from './pool/rehearsed-database.js';
export { type ScriptStatement, splitScript } from './sql/split-script.js';
export { SqlLexer, type SqlToken } from './sql/sql-lexer.js';
export { type StatementEffects, statementEffects } from './sql/statement-effects.js';
export { bindingKey } from './values/binding-key.js';
export { SqlParameterValue, type SqlType } from './values/sql-parameter-value.js';
export { prepareStatement } from './template/prepare-statement.js';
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
export { type ErrorClass, Propagation, type TransactionDefinition } from './transaction/transaction-definition.js';
export { currentTransactionStatus } from './transaction/current-transaction-status.js';
export { TransactionSynchronizationManager } from './transaction/transaction-synchronization-manager.js';
export {
  TransactionalEventListener,
  type TransactionalEventListenerOptions,
  TransactionPhase,
} from './transaction/transactional-event-listener.js';
export { TransactionTemplate } from './transaction/transaction-template.js';
export { Transactional, type TransactionalOptions } from './transaction/transactional.js';
export { runScript, type ScriptOptions } from './script/run-script.js';
export { ScriptStatementFailedError } from './script/run-statements.js';
export { SqlDataSourceScriptDatabaseInitializer } from './init/sql-data-source-script-database-initializer.js';
export { SqlInitializationProperties } from './init/sql-initialization-properties.js';
export { ConditionalOnDefaultDataSource } from './autoconfigure/conditional-on-default-data-source.js';
export { type NamedDataSource, namedDataSources } from './autoconfigure/named-data-sources.js';
export { openDataSource, type OpenDataSourceOptions } from './autoconfigure/open-data-source.js';
export { DataSourceAutoConfiguration } from './autoconfigure/data-source-auto-configuration.js';
export { DataSourceProperties } from './autoconfigure/data-source-properties.js';
export { DataSourceTransactionManagerAutoConfiguration } from './autoconfigure/data-source-transaction-manager-auto-configuration.js';
export { JdbcTemplateAutoConfiguration } from './autoconfigure/jdbc-template-auto-configuration.js';
export { SqlInitializationAutoConfiguration } from './autoconfigure/sql-initialization-auto-configuration.js';
export { TransactionAutoConfiguration } from './autoconfigure/transaction-auto-configuration.js';
export * from './knex/index.js';
export * from './migration/index.js';
export type { RehearsedMigrations } from './migration/rehearsed-migrations.js';
export type { RowObject } from './template/row-objects.js';
export type { DbcpProperties, HikariProperties } from './autoconfigure/pool-properties.js';
export type {
  ConnectionProperties,
  DruidProperties,
  PooledConnectionProperties,
} from './autoconfigure/connection-properties.js';
