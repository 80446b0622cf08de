import type { ApplicationContext } from '@vernal/core';
import type { DataSource } from '@vernal/starter-jdbc';
import type { SqlMonitor } from '@vernal/starter-sql-monitor';
import { findCreated } from './find-created.js';

export interface RedisClient {
  ping(): Promise<string>;
  readonly sendCommand: unknown;
}

export const dataSourcesOf = (context: ApplicationContext): Map<string, DataSource> =>
  findCreated<DataSource>(context, ['executeAutoCommit', 'getConnection', 'poolStats']);

export const redisClientsOf = (context: ApplicationContext): Map<string, RedisClient> =>
  findCreated<RedisClient>(context, ['sendCommand', 'ping']);

export function sqlMonitorOf(context: ApplicationContext): SqlMonitor | undefined {
  const [monitor] = findCreated<SqlMonitor>(context, ['snapshot', 'watch', 'maskQuoted']).values();
  return monitor;
}
