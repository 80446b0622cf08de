import { ConfigurationProperties, Duration, Integer, Property } from '@vernal/core';

/** `spring.datasource.druid.filter.stat.*`. */
@ConfigurationProperties('spring.datasource.druid.filter.stat')
export class SqlMonitorProperties {
  enabled = true;
  logSlowSql = false;
  @Property({ type: Duration, min: 0 }) slowSqlMillis = 3000;
  /** Counts statements that differ only in their literals as one, and so keeps those literals out of sight. */
  mergeSql = true;
  @Property({ type: Integer, min: 1 }) maxStatements = 1000;
  @Property({ type: Integer, min: 16 }) maxSqlLength = 2000;
}
