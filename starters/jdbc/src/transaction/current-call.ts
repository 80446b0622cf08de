import { ambient } from '../connection/ambient.js';
import { NoTransactionError } from '../errors/index.js';
import { JoinedCall } from './joined-call.js';
import { Scope } from './scope.js';

type Call = Pick<JoinedCall, 'scope' | 'status'>;

/** The innermost transactional call, on whichever data source. Its transaction may have ended. */
export function currentCall(): Call | undefined {
  const frame = ambient.getStore();
  if (frame instanceof Scope) return { scope: frame, status: frame.status };
  return frame instanceof JoinedCall ? frame : undefined;
}

export function requireCall(user: string): Call {
  const call = currentCall();
  if (!call) {
    throw new NoTransactionError('VERNAL_NO_TRANSACTION', `${user} was called outside a transaction.`, {
      action: 'Call it from a @Transactional method of a bean, or inside TransactionTemplate.execute.',
    });
  }
  call.scope.transaction.assertActive();
  return call;
}
