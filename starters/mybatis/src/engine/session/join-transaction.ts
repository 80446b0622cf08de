import type { Transaction } from '@vernal/starter-jdbc';
import { MybatisError } from '../model/mybatis-error.js';
import type { ExecutorType } from '../model/settings.js';
import { CountingChannel } from './counting-channel.js';
import { type Participant, SessionState } from './session-state.js';

/** The state that is bound to a transaction under `owner`, which is made at the first call. */
export function joinTransaction(
  transaction: Transaction,
  owner: Participant,
  executorType: ExecutorType,
): SessionState {
  const state = transaction.getResource<SessionState>(owner) ?? bindState(transaction, owner, executorType);
  if (state.executorType === executorType) return state;
  throw new MybatisError(
    'VERNAL_EXECUTOR_TYPE_CHANGED',
    `This transaction began with the executor type ${state.executorType}, and cannot change to ${executorType}.`,
    { action: 'Use one template throughout the transaction, or give this work its own with REQUIRES_NEW.' },
  );
}

function bindState(transaction: Transaction, owner: Participant, executorType: ExecutorType): SessionState {
  if (owner.joinsTransactions === false) {
    const message = 'A SqlSessionFactory with a JdbcTransactionFactory cannot take part in the current transaction.';
    throw new MybatisError('VERNAL_MANAGED_SESSION', message, {
      action: 'Leave its transactionFactory unset, or open a session of your own with openSession().',
    });
  }
  const channel = new CountingChannel(owner.dataSource, transaction);
  const state = new SessionState(owner, executorType, channel, 'template', {
    countOthers: () => transaction.statementCount - channel.count,
    inTurn: (act) => transaction.inTurn(act),
  });
  transaction.bindResource(owner, state);
  // The session cache needs no callback: a rollback to a savepoint is somebody else's statement.
  if (executorType === 'BATCH') {
    transaction.registerSynchronization({
      beforeCommit: () => state.drain(),
      savepoint: () => state.flush(),
      savepointRollback: () => state.discard(),
    });
  }
  return state;
}
