import { Pool } from 'pg';
import { type Database, POOL_SIZE } from '../common/store.js';

/** With no idle timeout, pg sets no timer for each release. */
export function postgresPool({ url, initSql }: Database): Pool {
  return new Pool({
    connectionString: url,
    max: POOL_SIZE,
    idleTimeoutMillis: 0,
    onConnect: initSql ? (client) => client.query(initSql) : undefined,
  });
}
