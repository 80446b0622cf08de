import { isPromiseLike } from '../../reflection/index.js';
import type { EventListenerOptions } from './event-listener.js';

export interface Subscription {
  readonly rank: number;
  /** What it returns is published in turn. */
  readonly replies?: boolean;
  readonly dispatch?: EventListenerOptions['dispatch'];
  accepts(event: object): boolean;
  deliver(event: object): unknown;
}

export class EventMulticaster {
  #subscriptions: readonly Subscription[] = [];
  /** Events published while the listeners themselves are still being created. */
  #early: object[] | undefined = [];
  readonly #forward: ((event: object) => Promise<void>) | undefined;

  constructor(forward: ((event: object) => Promise<void>) | undefined) {
    this.#forward = forward;
  }

  subscribe(added: readonly Subscription[]): void {
    this.#subscriptions = [...this.#subscriptions, ...added].sort((a, b) => a.rank - b.rank);
  }

  async open(): Promise<void> {
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const event of early) await this.publish(event);
  }

  /** Synchronous listeners have run by the time that this returns, unless an async one comes before them. */
  async publish(event: object): Promise<void> {
    if (this.#early) return void this.#early.push(event);
    for (const subscription of this.#subscriptions) {
      if (!subscription.accepts(event)) continue;
      const { dispatch, replies } = subscription;
      const result = dispatch
        ? dispatch(async () => this.#publishReply(await subscription.deliver(event), event), event)
        : subscription.deliver(event);
      const reply = isPromiseLike(result) ? await result : result;
      if (replies && !dispatch && reply !== undefined) await this.#publishReply(reply, event);
    }
    if (this.#forward) await this.#forward(event);
  }

  async #publishReply(reply: unknown, event: object): Promise<void> {
    for (const next of [reply].flat()) {
      if (typeof next === 'object' && next !== null && next !== event) await this.publish(next);
    }
  }
}
