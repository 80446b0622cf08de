import type { Frame } from '../connection/ambient.js';
import { CallStatus, type Scope } from './scope.js';

/** A call that joined a scope. It has a frame only so that the code inside it can find its status. */
export class JoinedCall implements Frame {
  readonly dataSource = undefined;
  readonly transaction = undefined;
  readonly parent: Frame | undefined;
  readonly scope: Scope;
  readonly status: CallStatus;

  constructor(scope: Scope, parent: Frame | undefined) {
    this.parent = parent;
    this.scope = scope;
    this.status = new CallStatus(scope);
  }
}
