import { createPool, type Pool, type PoolOptions } from 'mysql2';
import { type Database, POOL_SIZE } from '../common/store.js';

/** Without `trace`, mysql2 does not capture a stack for each call. */
export function mysqlPool({ url, initSql }: Database, options?: PoolOptions): Pool {
  const pool = createPool({ uri: url, connectionLimit: POOL_SIZE, trace: false, ...options });
  if (initSql) pool.on('connection', (connection) => connection.query(initSql));
  return pool;
}
