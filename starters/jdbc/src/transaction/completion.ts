import { getLogger, messageOf } from '@vernal/core/support';
import { UnexpectedRollbackError } from '../errors/index.js';
import type { Scope } from './scope.js';

export function unexpectedRollback({ transaction, outer, doomed }: Scope): UnexpectedRollbackError {
  const cause = doomed?.cause;
  const reason = cause === undefined ? 'marked it rollback-only.' : `failed: ${messageOf(cause)}`;
  return new UnexpectedRollbackError(
    'VERNAL_UNEXPECTED_ROLLBACK',
    `${transaction.title} was rolled back${outer ? ' to its savepoint' : ''}, because a call that joined it ${reason}`,
    { action: 'Let that failure end the transaction, or run the call under NESTED or REQUIRES_NEW.', cause },
  );
}

/** For steps whose failure must not hide the outcome of the transaction. */
export async function logFailure(step: string, act: () => unknown): Promise<void> {
  try {
    await act();
  } catch (error) {
    getLogger('vernal.jdbc.transaction').error(`${step} failed: ${messageOf(error)}`, { err: error });
  }
}
