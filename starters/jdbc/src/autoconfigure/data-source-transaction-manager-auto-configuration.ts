import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, EnableConfigurationProperties, Inject } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import { PlatformTransactionManager } from '../transaction/platform-transaction-manager.js';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';
import { TransactionProperties } from './transaction-properties.js';

@AutoConfiguration({ after: DataSourceAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(TransactionProperties)
export class DataSourceTransactionManagerAutoConfiguration {
  /** @internal */
  @Bean({ type: DataSourceTransactionManager })
  @ConditionalOnMissingBean(PlatformTransactionManager)
  transactionManager(
    @Inject(DataSource) dataSource: DataSource,
    @Inject(TransactionProperties) properties: TransactionProperties,
  ): DataSourceTransactionManager {
    return new DataSourceTransactionManager(dataSource, properties);
  }
}
