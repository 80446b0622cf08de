import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import {
  ApplicationContext,
  Bean,
  bind,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  EnableConfigurationProperties,
  Inject,
} from '@vernal/core';
import {
  ConditionalOnDefaultDataSource,
  DataSource,
  DataSourceAutoConfiguration,
  DataSourceProperties,
  openDataSource,
} from '@vernal/starter-jdbc';
import { SqlMonitor } from './sql-monitor.js';
import { SqlMonitorProperties } from './sql-monitor-properties.js';

const DRUID = 'spring.datasource.druid';

function druidIsSet({ environment }: ConditionContext): ConditionOutcome {
  const enabled = `${DRUID}.filter.stat.enabled`;
  if (bind(environment, enabled, Boolean) === false)
    return { match: false, message: `${enabled} is false`, remedy: `Set ${enabled} to true` };
  return environment.getChildNames(DRUID).length > 0
    ? { match: true, message: `${DRUID}.* is set` }
    : { match: false, message: `nothing is set under ${DRUID}`, remedy: `Set ${enabled} to true` };
}

/** Provides `sqlMonitor`, and a watched `dataSource` before which the default one backs off. */
@AutoConfiguration({ before: DataSourceAutoConfiguration })
@Conditional(druidIsSet)
@EnableConfigurationProperties(DataSourceProperties, SqlMonitorProperties)
export class SqlMonitorAutoConfiguration {
  /** @internal */
  @Bean({ type: SqlMonitor })
  @ConditionalOnMissingBean()
  sqlMonitor(@Inject(SqlMonitorProperties) properties: SqlMonitorProperties): SqlMonitor {
    return new SqlMonitor(properties);
  }

  /** @internal */
  @Bean({ type: DataSource })
  @ConditionalOnDefaultDataSource()
  async dataSource(
    @Inject(SqlMonitor) monitor: SqlMonitor,
    @Inject(DataSourceProperties) properties: DataSourceProperties,
    @Inject(ApplicationContext) context: ApplicationContext,
  ): Promise<DataSource> {
    return monitor.watch('dataSource', await openDataSource(properties, context, { ownKeys: ['druid.filter.stat'] }));
  }
}
