import { FactoryBean } from '@vernal/core';
import type { PlatformTransactionManager } from '../transaction/platform-transaction-manager.js';
import type { TransactionDefinition } from '../transaction/transaction-definition.js';
import { TransactionTemplate } from '../transaction/transaction-template.js';
import { required } from './required.js';

/** Lets XML give a TransactionTemplate its settings as properties. */
export class TransactionTemplateBean extends FactoryBean<TransactionTemplate> {
  transactionManager: PlatformTransactionManager | undefined;
  propagationBehaviorName = 'PROPAGATION_REQUIRED';
  isolationLevelName = 'ISOLATION_DEFAULT';
  /** Seconds. */
  timeout = -1;
  readOnly = false;

  constructor(transactionManager: PlatformTransactionManager | undefined = undefined) {
    super();
    this.transactionManager = transactionManager;
  }

  afterPropertiesSet(): void {
    this.getObject();
  }

  override getObjectType(): typeof TransactionTemplate {
    return TransactionTemplate;
  }

  getObject(): TransactionTemplate {
    return new TransactionTemplate(required(this.transactionManager, 'TransactionTemplate', 'transactionManager'), {
      propagation: this.propagationBehaviorName.replace('PROPAGATION_', ''),
      isolation: this.isolationLevelName.replace('ISOLATION_', ''),
      timeout: this.timeout,
      readOnly: this.readOnly,
    } as TransactionDefinition);
  }
}
