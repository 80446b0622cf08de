import { Ordered } from '../../beans/index.js';

/** A bean that starts once every singleton is ready, and stops before any is destroyed: a server, a consumer. */
export abstract class SmartLifecycle {
  abstract start(): unknown;
  abstract stop(): unknown;

  /** Without this method, a bean counts as running from when the context started it. */
  isRunning?(): boolean;

  /** Lower phases start earlier and stop later. */
  getPhase(): number {
    return Ordered.LOWEST_PRECEDENCE;
  }

  isAutoStartup(): boolean {
    return true;
  }
}
