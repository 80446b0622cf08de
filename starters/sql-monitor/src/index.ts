export type { SqlSnapshot, StatementSnapshot } from './snapshot.js';
export { SqlMonitor } from './sql-monitor.js';
export { SqlMonitorAutoConfiguration } from './sql-monitor-auto-configuration.js';
export { SqlMonitorProperties } from './sql-monitor-properties.js';
