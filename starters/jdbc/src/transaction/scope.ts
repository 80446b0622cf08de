import type { Frame } from '../connection/ambient.js';
import type { DataSource } from '../connection/data-source.js';
import type { TransactionStatus } from './platform-transaction-manager.js';
import type { RunningTransaction } from './running-transaction.js';

interface WritingCall {
  readonly name: string | undefined;
}

/** What commits or rolls back as one: a whole transaction, or a NESTED part of it. */
export class Scope implements Frame {
  readonly dataSource: DataSource;
  readonly transaction: RunningTransaction;
  readonly parent: Frame | undefined;
  /** The scope that this one is NESTED in. */
  readonly outer: Scope | undefined;
  /** That of the call which owns the scope. */
  readonly status: CallStatus;
  ended = false;
  /** It was rolled back to its savepoint. */
  undone = false;
  /** Set where a call that joined this scope failed or asked for a rollback. */
  doomed: { readonly cause: unknown } | undefined;
  /** The work of the call which owns the scope has returned or thrown. */
  ownerReturned = false;
  /** The joined calls that have written and are still running. */
  writingCalls: Set<WritingCall> | undefined;
  /** When the wait for unfinished calls gives up, by `performance.now()`. */
  waitsUntil: number | undefined;

  constructor(dataSource: DataSource, transaction: RunningTransaction, parent: Frame | undefined, outer?: Scope) {
    this.dataSource = dataSource;
    this.transaction = transaction;
    this.parent = parent;
    this.outer = outer;
    this.status = new CallStatus(this, true);
  }

  /** Its work is gone, even if the transaction commits. */
  get discarded(): boolean {
    return this.undone || (this.outer?.discarded ?? false);
  }

  get open(): boolean {
    return !this.ended && (this.outer?.open ?? true);
  }

  /** A commit now would keep a part of a joined or NESTED call. */
  get hasUnfinishedCalls(): boolean {
    if (this.doomed || !this.open || !this.transaction.active) return false;
    return Boolean(this.writingCalls?.size) || this.transaction.isBusy(this);
  }

  setWriting(call: WritingCall, writing: boolean): void {
    if (writing) (this.writingCalls ??= new Set()).add(call);
    else if (this.writingCalls?.delete(call) && this.ownerReturned) this.transaction.wakeWaiters();
  }
}

/** One call's view of its scope. */
export class CallStatus implements TransactionStatus {
  readonly isNewTransaction: boolean;
  readonly hasSavepoint: boolean;
  wantsRollback = false;
  readonly #scope: Scope | undefined;

  constructor(scope?: Scope, owner = false) {
    this.#scope = scope;
    this.hasSavepoint = owner && scope?.outer !== undefined;
    this.isNewTransaction = owner && !this.hasSavepoint;
  }

  get isRollbackOnly(): boolean {
    for (let scope = this.#scope; scope; scope = scope.outer) if (scope.doomed) return true;
    return this.wantsRollback;
  }

  setRollbackOnly(): void {
    this.wantsRollback = true;
  }
}
