import { ambient } from '../connection/ambient.js';
import type { PoolStats } from '../connection/data-source.js';
import type { PoolSettings } from './data-source-options.js';
import type { KnexPool, Lease } from './knex-pool.js';
import type { PoolFailures } from './pool-failures.js';

const SWEEP_MILLIS = 500;
/** How long `close` waits for connections that are still on loan. */
const CLOSE_MILLIS = 5000;

interface Waiter {
  readonly resolve: (lease: Lease) => void;
  readonly reject: (error: Error) => void;
  readonly deadline: number;
  next: Waiter | undefined;
}

/**
 * Stands in front of knex's pool, where each loan costs several promises, timers and a check. Connections in steady use
 * stay leased from it and pass straight from caller to caller; one that goes unused for a sweep is given back.
 */
export class LeasePool {
  readonly #knex: KnexPool;
  readonly #settings: PoolSettings;
  readonly #failures: PoolFailures;
  readonly #leased = new Set<Lease>();
  #hot: Lease[] = [];
  #requested = 0;
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  #waiting = 0;
  #waitTimer: NodeJS.Timeout | undefined;
  #sweeper: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #onAllReturned: (() => void) | undefined;

  constructor(knex: KnexPool, settings: PoolSettings, failures: PoolFailures) {
    this.#knex = knex;
    this.#settings = settings;
    this.#failures = failures;
  }

  stats(): PoolStats {
    const hot = this.#hot.length;
    const max = this.#settings.maximumPoolSize;
    return { active: this.#leased.size - hot, idle: hot + this.#knex.numFree(), pending: this.#waiting, max };
  }

  /** A connection that is ready now, if there is one. */
  take(): Lease | undefined {
    for (let lease = this.#hot.pop(); lease !== undefined; lease = this.#hot.pop()) {
      if (!lease.session.broken) return lease;
      this.#giveToKnex(lease);
    }
    return undefined;
  }

  /** Queues for a connection, after `take` gave none. */
  wait(): Promise<Lease> {
    if (this.#closing) return Promise.reject(this.#failures.closed());
    return new Promise((resolve, reject) => {
      const waiter = {
        resolve,
        reject,
        deadline: performance.now() + this.#settings.connectionTimeout,
        next: undefined,
      };
      if (this.#last) this.#last.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
      if (this.#waiting++ === 0) this.#watchDeadline();
      this.#grow();
    });
  }

  give(lease: Lease): void {
    if (lease.session.broken || lease.expired || this.#closing) {
      this.#giveToKnex(lease);
      this.#grow();
    } else if (this.#first) {
      this.#shift().resolve(lease);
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
    while (this.#first) this.#shift().reject(this.#failures.closed());
    clearTimeout(this.#waitTimer);
    for (const lease of this.#hot.splice(0)) this.#giveToKnex(lease);
    if (this.#leased.size > 0) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, CLOSE_MILLIS);
        this.#onAllReturned = () => resolve(clearTimeout(timer));
      });
    }
    if (this.#leased.size > 0) this.#failures.warnOfLeak(this.#leased.size);
    for (const lease of this.#leased) {
      lease.session.abort();
      this.#giveToKnex(lease);
    }
    await this.#knex.destroy();
  }

  #grow(): void {
    while (this.#requested < this.#waiting && this.#leased.size + this.#requested < this.#settings.maximumPoolSize) {
      this.#requested++;
      // A socket or timer would otherwise hold on to the transaction of the caller that happened to need it.
      void ambient.run(undefined, () => this.#lease());
    }
  }

  async #lease(): Promise<void> {
    let lease: Lease;
    try {
      lease = await this.#knex.acquire().promise;
    } catch (error) {
      // Unless the caller that it was for has been served meanwhile.
      if (--this.#requested < this.#waiting) this.#shift().reject(this.#failures.unreachable(error));
      return this.#grow();
    }
    this.#requested--;
    lease.fresh = false;
    this.#leased.add(lease);
    this.#knex.interval?.unref();
    if (!this.#closing) this.#sweeper ??= setInterval(() => this.#sweep(), SWEEP_MILLIS).unref();
    this.give(lease);
  }

  #sweep(): void {
    const now = performance.now();
    for (const lease of this.#leased) lease.expired = now > lease.expires;
    const hot = this.#hot;
    this.#hot = [];
    for (const lease of hot) {
      if (lease.recent && !lease.expired) this.#hot.push(lease);
      else this.#giveToKnex(lease);
      lease.recent = false;
    }
    if (this.#leased.size > 0) return;
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
  }

  #giveToKnex(lease: Lease): void {
    if (!this.#leased.delete(lease)) return;
    if (lease.session.broken) lease.session.abort();
    else lease.session.setIdle(true);
    this.#knex.release(lease);
    if (this.#leased.size === 0) this.#onAllReturned?.();
  }

  #shift(): Waiter {
    const waiter = this.#first!;
    this.#first = waiter.next;
    if (--this.#waiting === 0) {
      this.#last = undefined;
      this.#waitTimer?.unref();
    }
    return waiter;
  }

  /** One timer serves the whole queue, whose deadlines are in order. */
  #watchDeadline(): void {
    if (this.#waitTimer) return void this.#waitTimer.ref();
    const expire = (): void => {
      this.#waitTimer = undefined;
      while (this.#first && this.#first.deadline <= performance.now()) {
        const stats = this.stats();
        this.#shift().reject(this.#failures.timedOut(stats));
      }
      if (this.#first) this.#watchDeadline();
    };
    const delay = Math.max(1, this.#first!.deadline - performance.now());
    this.#waitTimer = ambient.run(undefined, () => setTimeout(expire, delay));
  }
}
