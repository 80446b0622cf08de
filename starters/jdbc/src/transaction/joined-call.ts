import { ambient, type AmbientTransaction, type Frame } from '../connection/ambient.js';
import { CallStatus, type Scope } from './scope.js';

/** A call that joined a scope. Once it has written, the scope cannot commit before the call has ended. */
export class JoinedCall implements Frame {
  readonly dataSource = undefined;
  readonly transaction = undefined;
  readonly parent: Frame | undefined;
  readonly scope: Scope;
  readonly status: CallStatus;
  readonly name: string | undefined;
  running = true;
  /** Its own, and those of the calls that it has made. */
  writes = 0;
  /** False for a call made by a callback of the commit. */
  readonly #isFromOwner: boolean;

  constructor(scope: Scope, parent: Frame | undefined, name: string | undefined) {
    this.parent = parent;
    this.scope = scope;
    this.name = name;
    this.status = new CallStatus(scope);
    const caller = scope.ownerReturned ? runningCall(scope.transaction, parent) : undefined;
    this.#isFromOwner = caller ? caller.#isFromOwner : !scope.ownerReturned;
  }

  /** The running call of the same transaction that made this one. */
  get caller(): JoinedCall | undefined {
    return runningCall(this.scope.transaction, this.parent);
  }

  /** Counts a write for this call and its callers; -1 takes back one that had no effect. */
  countWrite(change: 1 | -1 = 1): void {
    this.writes += change;
    if (this.running) this.scope.setWriting(this, this.writes > 0);
    this.caller?.countWrite(change);
  }

  /** A call that has outlived the owner and written nothing has nothing to undo, so the owner's work stands. */
  requestRollback(cause: unknown): void {
    const outlivedOwner = this.scope.ownerReturned && this.#isFromOwner;
    if (!outlivedOwner || this.#isPartOfWrite()) this.scope.doomed ??= { cause };
  }

  end(): void {
    this.running = false;
    this.scope.setWriting(this, false);
  }

  #isPartOfWrite(): boolean {
    const { caller } = this;
    return this.writes > 0 || (caller !== undefined && caller.#isPartOfWrite());
  }
}

/** The innermost joined call of a transaction that has not ended. */
export function runningCall(transaction: AmbientTransaction, from: Frame | undefined): JoinedCall | undefined {
  for (let frame = from; frame; frame = frame.parent) {
    if (frame instanceof JoinedCall && frame.running && frame.scope.transaction === transaction) return frame;
  }
  return undefined;
}

/** For work that is queued now and takes effect with the commit, such as a batched update or an event. */
export function countQueuedWrite(transaction: AmbientTransaction): void {
  runningCall(transaction, ambient.getStore())?.countWrite();
}
