import { ambient } from '../connection/ambient.js';
import type { Connection } from '../connection/connection.js';
import type { DataSource } from '../connection/data-source.js';
import type { CompletionStatus } from '../connection/transaction.js';
import { CannotGetConnectionError, DataAccessResourceFailureError, QueryTimeoutError } from '../errors/index.js';
import { awaitUnfinishedCalls } from './await-unfinished-calls.js';
import { logFailure, unexpectedRollback } from './completion.js';
import { type BegunConnection, DEFERRED, DeferredConnection } from './deferred-connection.js';
import type { TransactionCallback } from './platform-transaction-manager.js';
import { RunningTransaction } from './running-transaction.js';
import { Scope } from './scope.js';
import { rollsBack, type TransactionDefinition } from './transaction-definition.js';

export async function runInNewTransaction<T>(
  dataSource: DataSource,
  definition: TransactionDefinition,
  work: TransactionCallback<T>,
): Promise<T> {
  const parent = ambient.getStore();
  const startedAt = performance.now();
  const connection =
    DEFERRED in definition
      ? new DeferredConnection(() => ambient.run(parent, begin, dataSource, definition))
      : await begin(dataSource, definition);
  const scope = new Scope(dataSource, new RunningTransaction(connection, definition, startedAt), parent);
  const { status } = scope;
  let result: T;
  try {
    result = await ambient.run(scope, work, status);
  } catch (thrown) {
    await complete(scope, connection, !status.wantsRollback && !rollsBack(definition, thrown));
    throw thrown;
  }
  await complete(scope, connection, !status.wantsRollback);
  return result;
}

async function begin(dataSource: DataSource, definition: TransactionDefinition): Promise<Connection> {
  const connection = await dataSource.getConnection({ readOnly: definition.readOnly });
  try {
    await connection.begin(definition);
    return connection;
  } catch (error) {
    connection.release();
    throw error;
  }
}

async function complete(scope: Scope, connection: BegunConnection, wantsCommit: boolean): Promise<void> {
  const { transaction } = scope;
  const { synchronizations } = transaction;
  let failure: { error: unknown } | undefined;
  scope.ownerReturned = true;
  if (wantsCommit) {
    try {
      while (!isPrepared(scope)) await ambient.run(scope, prepareFurther, scope);
      if (scope.status.isRollbackOnly) throw unexpectedRollback(scope);
      transaction.assertInTime();
    } catch (error) {
      failure = { error };
    }
  }
  for (const each of synchronizations) {
    await ambient.run(scope, logFailure, 'beforeCompletion', () => each.beforeCompletion?.());
  }
  try {
    // Calls may have begun to write meanwhile. Nothing is awaited between this check and the end.
    while (wantsCommit && !failure && !isPrepared(scope)) await ambient.run(scope, prepareFurther, scope);
  } catch (error) {
    failure = { error };
  }
  // A callback may have asked for a rollback, or made a joined call that failed.
  if (wantsCommit && scope.status.isRollbackOnly) failure ??= { error: unexpectedRollback(scope) };

  transaction.end();
  let outcome: CompletionStatus = 'ROLLED_BACK';
  if (wantsCommit && !failure) {
    try {
      await connection.commit();
      outcome = 'COMMITTED';
    } catch (error) {
      failure = { error };
      if (leavesDoubt(error)) outcome = 'UNKNOWN';
    }
  } else {
    await logFailure('The rollback', () => connection.rollback());
  }
  connection.release();

  if (synchronizations.length > 0) {
    const outside = { dataSource: scope.dataSource, transaction: undefined, parent: scope.parent };
    await ambient.run(outside, afterCompletion, transaction, outcome);
  }
  if (failure) throw failure.error;
}

/** A commit that was cut off or interrupted may have gone through. */
function leavesDoubt(error: unknown): boolean {
  if (error instanceof CannotGetConnectionError) return false;
  return error instanceof DataAccessResourceFailureError || error instanceof QueryTimeoutError;
}

function isPrepared({ transaction, doomed, hasUnfinishedCalls }: Scope): boolean {
  if (doomed) return true;
  return !hasUnfinishedCalls && transaction.preparedCount === transaction.synchronizations.length;
}

/** One step at a time, since a call may register a callback, and a callback may start a call. */
async function prepareFurther(scope: Scope): Promise<void> {
  const { transaction } = scope;
  if (scope.hasUnfinishedCalls) return awaitUnfinishedCalls(scope);
  transaction.assertInTime();
  await transaction.synchronizations[transaction.preparedCount++]!.beforeCommit?.(transaction.readOnly);
}

async function afterCompletion({ synchronizations }: RunningTransaction, outcome: CompletionStatus): Promise<void> {
  try {
    if (outcome === 'COMMITTED') for (const each of synchronizations) await each.afterCommit?.();
  } finally {
    for (const each of synchronizations) await logFailure('afterCompletion', () => each.afterCompletion?.(outcome));
  }
}
