import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, EnableConfigurationProperties, getLogger, Inject } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { createDataSource } from '../pool/create-data-source.js';
import { DataSourceProperties, EMBEDDED_URL } from './data-source-properties.js';

/** Provides `dataSource` from `spring.datasource.*`, or an in-memory SQLite database where no URL is set. */
@AutoConfiguration()
@ConditionalOnMissingBean(DataSource)
@EnableConfigurationProperties(DataSourceProperties)
export class DataSourceAutoConfiguration {
  @Bean({ type: DataSource })
  dataSource(
    @Inject(DataSourceProperties) properties: DataSourceProperties,
    @Inject(ApplicationContext) { root }: ApplicationContext,
  ): Promise<DataSource> {
    const options = properties.toOptions();
    if (options.url === EMBEDDED_URL) {
      getLogger('vernal.jdbc').info('Using an in-memory SQLite database. Set spring.datasource.url to use another.');
    }
    return createDataSource({ ...options, root });
  }
}
