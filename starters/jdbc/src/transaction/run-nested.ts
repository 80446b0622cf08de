import { ambient } from '../connection/ambient.js';
import { awaitUnfinishedCalls } from './await-unfinished-calls.js';
import { logFailure, unexpectedRollback } from './completion.js';
import type { TransactionCallback } from './platform-transaction-manager.js';
import { Scope } from './scope.js';
import { rollsBack, type TransactionDefinition } from './transaction-definition.js';

/** Runs work behind a savepoint of the outer scope's transaction. */
export async function runNested<T>(
  outer: Scope,
  definition: TransactionDefinition,
  work: TransactionCallback<T>,
): Promise<T> {
  const { dataSource, transaction } = outer;
  const scope = new Scope(dataSource, transaction, ambient.getStore(), outer);
  await transaction.whenFree(() => transaction.handTo(scope));
  try {
    return await ambient.run(scope, behindSavepoint<T>, scope, definition, work);
  } finally {
    // A call may have begun to write while the savepoint was being released. Only the outer scope can undo that.
    while (scope.hasUnfinishedCalls) {
      await awaitUnfinishedCalls(scope).catch((cause: unknown) => (scope.doomed ??= { cause }));
    }
    if (scope.doomed && !scope.undone) outer.doomed ??= scope.doomed;
    const wasOpen = scope.open;
    scope.ended = true;
    if (wasOpen) transaction.handTo(outer);
  }
}

async function behindSavepoint<T>(
  scope: Scope,
  definition: TransactionDefinition,
  work: TransactionCallback<T>,
): Promise<T> {
  const { transaction } = scope;
  for (const each of transaction.synchronizations) await each.savepoint?.();
  await transaction.execute(`savepoint ${savepointOf(scope)}`);
  const { status } = scope;
  let result: T;
  try {
    result = await work(status);
  } catch (thrown) {
    await (status.wantsRollback || rollsBack(definition, thrown) ? undo(scope) : keep(scope));
    throw thrown;
  }
  await (status.wantsRollback ? undo(scope) : keep(scope));
  return result;
}

async function keep(scope: Scope): Promise<void> {
  scope.ownerReturned = true;
  try {
    while (scope.hasUnfinishedCalls) await awaitUnfinishedCalls(scope);
    if (scope.doomed) throw unexpectedRollback(scope);
    await scope.transaction.execute(`release savepoint ${savepointOf(scope)}`);
  } catch (error) {
    await undo(scope);
    throw error;
  }
}

async function undo(scope: Scope): Promise<void> {
  const { dataSource, transaction, parent, outer } = scope;
  if (!scope.open || !transaction.active) return;
  scope.undone = true;
  // Work that is still running in the scope is shut out first, or it could write after the rollback.
  const closing = new Scope(dataSource, transaction, parent, outer);
  scope.ended = true;
  transaction.handTo(closing);
  await ambient.run(closing, async () => {
    for (const each of transaction.synchronizations)
      await logFailure('savepointRollback', () => each.savepointRollback?.());
    try {
      await transaction.execute(`rollback to savepoint ${savepointOf(scope)}`);
      await transaction.execute(`release savepoint ${savepointOf(scope)}`);
    } catch (cause) {
      outer!.doomed ??= { cause };
    }
  });
  if (closing.open) transaction.handTo(outer!);
}

function savepointOf(scope: Scope): string {
  let depth = 0;
  for (let outer = scope.outer; outer; outer = outer.outer) depth++;
  return `vernal_savepoint_${depth}`;
}
