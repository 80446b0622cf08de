import { requireCall } from './current-call.js';
import type { TransactionStatus } from './platform-transaction-manager.js';

/**
 * The status of the innermost transactional call. Outside a transaction it throws a `NoTransactionError`.
 *
 * @example
 * if (dryRun) currentTransactionStatus().setRollbackOnly();
 */
export function currentTransactionStatus(): TransactionStatus {
  return requireCall('currentTransactionStatus()').status;
}
