import type { TransactionSynchronization } from '../connection/transaction.js';
import { currentCall, requireCall } from './current-call.js';
import { countQueuedWrite } from './joined-call.js';

function isActive(): boolean {
  const scope = currentCall()?.scope;
  return scope !== undefined && scope.transaction.active && scope.open;
}

/**
 * The transaction of the innermost transactional call, for code that does not hold its data source.
 *
 * @example
 * TransactionSynchronizationManager.registerSynchronization({ afterCommit: () => mailer.send(receipt) });
 */
export const TransactionSynchronizationManager = Object.freeze({
  isActualTransactionActive: isActive,
  /** Whether `registerSynchronization` may be called, which is only in a transaction. */
  isSynchronizationActive: isActive,
  isCurrentTransactionReadOnly: (): boolean => currentCall()?.scope.transaction.readOnly ?? false,
  getCurrentTransactionName: (): string | undefined => currentCall()?.scope.transaction.name,
  /** Outside a transaction it throws a `NoTransactionError`. */
  registerSynchronization(synchronization: TransactionSynchronization): void {
    const { transaction } = requireCall('registerSynchronization()').scope;
    if ('beforeCommit' in synchronization) countQueuedWrite(transaction);
    transaction.registerSynchronization(synchronization);
  },
});
