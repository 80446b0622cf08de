export { SqlSessionFactory } from './sql-session-factory.js';
export type { SessionOptions, SqlSession } from './sql-session.js';
