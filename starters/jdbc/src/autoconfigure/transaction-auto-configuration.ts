import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, Inject } from '@vernal/core';
import { PlatformTransactionManager } from '../transaction/platform-transaction-manager.js';
import { TransactionTemplate } from '../transaction/transaction-template.js';
import { DataSourceTransactionManagerAutoConfiguration } from './data-source-transaction-manager-auto-configuration.js';

@AutoConfiguration({ after: DataSourceTransactionManagerAutoConfiguration })
@ConditionalOnSingleCandidate(PlatformTransactionManager)
export class TransactionAutoConfiguration {
  /** @internal */
  @Bean({ type: TransactionTemplate })
  @ConditionalOnMissingBean()
  transactionTemplate(@Inject(PlatformTransactionManager) manager: PlatformTransactionManager): TransactionTemplate {
    return new TransactionTemplate(manager);
  }
}
