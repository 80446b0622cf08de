export { type BuildOptions, SqlSessionFactoryBuilder } from './sql-session-factory-builder.js';
