import { TransactionTimedOutError } from '../errors/index.js';
import type { Scope } from './scope.js';

/** For a transaction with no timeout. There must be a limit, since the call might be waiting for the commit. */
const WAIT_MILLIS = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;

const ignore = (): void => {};

/**
 * Waits for the calls that a commit of the scope would cut in half, because its owner did not await them.
 * Another may begin before the caller resumes, so the caller checks `hasUnfinishedCalls` again.
 */
export async function awaitUnfinishedCalls(scope: Scope): Promise<void> {
  const { transaction } = scope;
  if (scope.waitsUntil === undefined) {
    // A commit would queue behind the statements already sent, so their time does not count.
    await transaction.lastStatement?.then(ignore, ignore);
    scope.waitsUntil = transaction.deadline ?? performance.now() + WAIT_MILLIS;
  }
  if (!scope.hasUnfinishedCalls) return;
  const left = scope.waitsUntil - performance.now();
  if (left <= 0) throw unfinished(scope);
  await new Promise<void>((resolve, reject) => {
    const timer = setTimeout(() => reject(unfinished(scope)), Math.min(left, LONGEST_TIMER));
    transaction.onNextChange(() => resolve(clearTimeout(timer)));
  });
}

function unfinished({ transaction, outer, writingCalls }: Scope): TransactionTimedOutError {
  const [call] = writingCalls ?? [];
  const culprit = call ? (call.name ?? 'a call that joined it') : 'a NESTED call';
  const limit = transaction.deadline === undefined ? `after ${WAIT_MILLIS / 1000} seconds` : 'at its timeout';
  return new TransactionTimedOutError(
    'VERNAL_UNAWAITED_CALL',
    `${transaction.title} was rolled back${outer ? ' to its savepoint' : ''}: ${culprit} was not awaited, and was still running ${limit}.`,
    {
      action: 'Await the call, or give it a transaction of its own with REQUIRES_NEW. It must not wait for the commit.',
    },
  );
}
