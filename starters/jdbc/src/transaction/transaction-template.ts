import type { PlatformTransactionManager, TransactionCallback } from './platform-transaction-manager.js';
import { checkDefinition, type TransactionDefinition } from './transaction-definition.js';

/**
 * Runs a function in a transaction.
 *
 * @example
 * const transactions = new TransactionTemplate(new DataSourceTransactionManager(dataSource), { timeout: 5 });
 * await transactions.execute(() => jdbc.update('delete from cart where user_id = ?', [id]));
 */
export class TransactionTemplate {
  readonly transactionManager: PlatformTransactionManager;
  readonly #definition: TransactionDefinition;

  constructor(transactionManager: PlatformTransactionManager, definition: TransactionDefinition = {}) {
    checkDefinition(definition);
    this.transactionManager = transactionManager;
    this.#definition = { ...definition };
  }

  /** Commits when the work returns, and rolls back when it throws. */
  execute<T>(work: TransactionCallback<T>): Promise<T> {
    return this.transactionManager.execute(this.#definition, work);
  }
}
