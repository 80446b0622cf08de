import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, EnableConfigurationProperties, Inject } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { SqlDataSourceScriptDatabaseInitializer } from '../init/sql-data-source-script-database-initializer.js';
import { SqlInitializationProperties } from '../init/sql-initialization-properties.js';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';

@AutoConfiguration({ after: DataSourceAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(SqlInitializationProperties)
export class SqlInitializationAutoConfiguration {
  /** @internal */
  @Bean({ type: SqlDataSourceScriptDatabaseInitializer })
  @ConditionalOnMissingBean()
  static dataSourceScriptDatabaseInitializer(
    @Inject(ApplicationContext) context: ApplicationContext,
    @Inject(SqlInitializationProperties) properties: SqlInitializationProperties,
  ): SqlDataSourceScriptDatabaseInitializer {
    return new SqlDataSourceScriptDatabaseInitializer(context, properties);
  }
}
