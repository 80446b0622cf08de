export { type BuildOptions, SqlSessionFactoryBuilder } from './sql-session-factory-builder.js';
export { DatabaseIdProvider, VendorDatabaseIdProvider } from './database-id-provider.js';
