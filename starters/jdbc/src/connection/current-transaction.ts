import { frameOf } from './ambient.js';
import type { DataSource } from './data-source.js';
import type { Transaction } from './transaction.js';

/**
 * The transaction that the calling code is in, if any. It throws where that transaction has already ended.
 *
 * @example
 * currentTransaction(dataSource)?.registerSynchronization({ afterCommit: () => mailer.send(receipt) });
 */
export function currentTransaction(dataSource: DataSource): Transaction | undefined {
  const transaction = frameOf(dataSource)?.transaction;
  transaction?.assertActive();
  return transaction;
}
