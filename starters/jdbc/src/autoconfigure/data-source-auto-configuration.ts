import { AutoConfiguration, ConditionalOnAny, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import {
  ApplicationContext,
  Bean,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  EnableConfigurationProperties,
  Import,
  Inject,
} from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { ConditionalOnDefaultDataSource } from './conditional-on-default-data-source.js';
import { DataSourceProperties } from './data-source-properties.js';
import { namedDataSources } from './named-data-sources.js';
import { NamedDataSourcesRegistrar } from './named-data-sources-registrar.js';
import { openDataSource } from './open-data-source.js';

function hasNamedDataSources({ environment }: ConditionContext): ConditionOutcome {
  const match = namedDataSources(environment).length > 0;
  return { match, message: `spring.datasources.* is ${match ? 'set' : 'not set'}` };
}

/**
 * Provides `dataSource` from `spring.datasource.*`, and the beans of each `spring.datasources.<name>.*`. With neither,
 * it provides an in-memory SQLite database.
 */
@AutoConfiguration()
@ConditionalOnAny(ConditionalOnMissingBean(DataSource), Conditional(hasNamedDataSources))
@EnableConfigurationProperties(DataSourceProperties)
@Import(NamedDataSourcesRegistrar)
export class DataSourceAutoConfiguration {
  /** @internal */
  @Bean({ type: DataSource })
  @ConditionalOnDefaultDataSource()
  dataSource(
    @Inject(DataSourceProperties) properties: DataSourceProperties,
    @Inject(ApplicationContext) context: ApplicationContext,
  ): Promise<DataSource> {
    return openDataSource(properties, context);
  }
}
