import { ambient } from '../connection/ambient.js';
import type { PoolStats } from '../connection/data-source.js';
import { BackOff } from './back-off.js';
import type { PoolSettings } from './data-source-options.js';
import type { PoolFailures } from './pool-failures.js';
import { isConnectionLimit, isDown } from './refusals.js';
import type { Lease, SessionPool } from './session-pool.js';
import { WaitQueue } from './wait-queue.js';

const SWEEP_MILLIS = 500;
/** How long `close` waits for connections that are still on loan. */
const CLOSE_MILLIS = 5000;

/**
 * Stands in front of the session pool, where each loan costs several promises, timers and a check. Connections in steady
 * use stay leased from it and pass straight from caller to caller; one that goes unused for a sweep is given back.
 */
export class LeasePool {
  readonly #sessions: SessionPool;
  readonly #max: number;
  readonly #failures: PoolFailures;
  readonly #waiters: WaitQueue<Lease>;
  readonly #backOff = new BackOff(() => this.#grow());
  readonly #leased = new Set<Lease>();
  #hot: Lease[] = [];
  #requested = 0;
  #hasConnected = false;
  #sweeper: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #onAllReturned: (() => void) | undefined;

  constructor(sessions: SessionPool, settings: PoolSettings, failures: PoolFailures) {
    this.#sessions = sessions;
    this.#max = settings.maximumPoolSize;
    this.#failures = failures;
    this.#waiters = new WaitQueue(settings.connectionTimeout, () =>
      failures.timedOut(this.stats(), this.#backOff.refusal),
    );
  }

  stats(): PoolStats {
    const hot = this.#hot.length;
    const idle = hot + this.#sessions.numFree();
    return { active: this.#leased.size - hot, idle, pending: this.#waiters.length, max: this.#max };
  }

  /** A connection that is ready now, if there is one. */
  take(): Lease | undefined {
    for (let lease = this.#hot.pop(); lease !== undefined; lease = this.#hot.pop()) {
      if (!lease.session.broken) return lease;
      this.#endLease(lease);
    }
    return undefined;
  }

  /** Queues for a connection, after `take` gave none. */
  wait(): Promise<Lease> {
    if (this.#closing) return Promise.reject(this.#failures.closed());
    const waiting = this.#waiters.join();
    this.#grow();
    return waiting;
  }

  give(lease: Lease): void {
    if (lease.session.broken || lease.expired || this.#closing) {
      this.#endLease(lease);
      this.#grow();
    } else if (this.#waiters.length > 0) {
      this.#waiters.serveFirst(lease);
    } else {
      lease.recent = true;
      this.#hot.push(lease);
    }
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    clearInterval(this.#sweeper);
    this.#backOff.end();
    this.#waiters.rejectAll(() => this.#failures.closed());
    for (const lease of this.#hot.splice(0)) this.#endLease(lease);
    if (this.#leased.size > 0) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, CLOSE_MILLIS);
        this.#onAllReturned = () => resolve(clearTimeout(timer));
      });
    }
    if (this.#leased.size > 0) this.#failures.warnOfLeak(this.#leased.size);
    for (const lease of this.#leased) {
      lease.session.abort();
      this.#endLease(lease);
    }
    await this.#sessions.destroy();
  }

  #grow(): void {
    while (this.#requested < this.#waiters.length && this.#mayRequest()) {
      this.#requested++;
      // A socket or timer would otherwise hold on to the transaction of the caller that happened to need it.
      void ambient.run(undefined, () => this.#lease());
    }
  }

  #mayRequest(): boolean {
    if (this.#leased.size + this.#requested >= this.#max) return false;
    if (!this.#backOff.refusal || this.#sessions.numFree() > 0) return true;
    // A server that has refused is asked for one connection at a time.
    return this.#requested === 0 && !this.#backOff.isPausing;
  }

  async #lease(): Promise<void> {
    let lease: Lease;
    try {
      lease = await this.#sessions.acquire().promise;
    } catch (error) {
      this.#requested--;
      if (!this.#closing) this.#onRefusal(error);
      return this.#grow();
    }
    this.#requested--;
    this.#leased.add(lease);
    if (lease.fresh) this.#onConnected();
    lease.fresh = false;
    this.#sessions.unref();
    if (!this.#closing) this.#sweeper ??= setInterval(() => this.#sweep(), SWEEP_MILLIS).unref();
    this.give(lease);
    this.#grow();
  }

  #onConnected(): void {
    this.#hasConnected = true;
    const needsMore = this.#waiters.length > 1 && this.#leased.size < this.#max;
    if (needsMore) this.#backOff.skipPause();
    else this.#backOff.end();
  }

  #onRefusal(error: unknown): void {
    if (this.#isWorthWaiting(error)) {
      this.#failures.warnOfRefusal(error);
      return this.#backOff.pause(error);
    }
    if (this.#backOff.refusal) {
      // This is not the first attempt to fail, so the callers need not each make their own.
      this.#backOff.end();
      this.#waiters.rejectAll(() => this.#failures.unreachable(error));
    } else if (this.#requested < this.#waiters.length) {
      this.#waiters.rejectFirst(this.#failures.unreachable(error));
    }
  }

  /** Whether a connection is likely to come, from the pool or from a server that is only full. */
  #isWorthWaiting(error: unknown): boolean {
    if (!this.#hasConnected || isDown(error)) return false;
    if (isConnectionLimit(error) || this.#requested > 0 || this.#sessions.numFree() > 0) return true;
    return [...this.#leased].some(({ session }) => !session.broken);
  }

  #sweep(): void {
    const now = performance.now();
    for (const lease of this.#leased) lease.expired = now > lease.expires;
    const hot = this.#hot;
    this.#hot = [];
    for (const lease of hot) {
      if (lease.recent && !lease.expired) this.#hot.push(lease);
      else this.#endLease(lease);
      lease.recent = false;
    }
    if (this.#leased.size > 0) return;
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
  }

  #endLease(lease: Lease): void {
    if (!this.#leased.delete(lease)) return;
    if (lease.session.broken) lease.session.abort();
    else lease.session.setIdle(true);
    this.#sessions.release(lease);
    if (this.#leased.size === 0) this.#onAllReturned?.();
  }
}
