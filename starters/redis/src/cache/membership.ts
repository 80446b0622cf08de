import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger, type VernalError } from '@vernal/core';
import type { Link } from './link.js';
import type { RedisCacheProperties } from './redis-cache-properties.js';
import { AFTER_WRITE, BEFORE_WRITE, LEAVE, RENEW } from './scripts.js';

const log = getLogger('vernal.redis');
/** How long the bookkeeping outlives its last use. */
const KEEP_MILLIS = 86_400_000;

/** One unbroken connection, under a name of its own. */
interface Term {
  readonly id: string;
  /** The end of the lease that Redis last confirmed, on its clock. */
  granted: number;
  /** Redis's clock is at least this far ahead of `performance.now()`. */
  offset: number;
}

/**
 * This instance's lease in Redis. Nobody reads the caches while any lease has lapsed, so an instance that cannot reach
 * Redis stops all readers by waiting for its own to run out, and it need not survive to tell them of its writes.
 */
export class Membership {
  readonly prefix: string;
  readonly #keys: readonly string[];
  readonly #link: Link;
  readonly #properties: RedisCacheProperties;
  /** The writes under way, with the term in which Redis was told of each, if it was. */
  readonly #writes = new Map<string, Term | undefined>();
  /** Terms that ended in a failure. They stay in Redis, lapsed, until the writes that it missed are over. */
  readonly #retired = new Set<string>();
  #term: Term | undefined;
  #confirmed: Term | undefined;
  /** Remembered for a Redis that forgets them. */
  #peers: readonly string[] = [];
  /** No lease that was asked for lasts beyond this, on the clock of `performance.now()`. */
  #leaseEnds = 0;
  #failure: VernalError | undefined;
  #starting: Promise<unknown> | undefined;
  #beating: Promise<void>;
  #timer: NodeJS.Timeout | undefined;
  #left = false;

  constructor(prefix: string, link: Link, properties: RedisCacheProperties) {
    this.prefix = prefix;
    this.#keys = [`${prefix}:members`, `${prefix}:shared`];
    this.#link = link;
    this.#properties = properties;
    this.#beating = this.#beat();
    this.#starting = this.#start();
  }

  /** Runs a namespace's script. Gives nothing if Redis is not there. */
  async run<T>(script: string, keys: readonly string[], args: readonly (string | number)[]): Promise<T | undefined> {
    if (this.#starting) await this.#starting;
    const term = this.#term;
    if (!term?.granted) return undefined;
    try {
      return await this.#link.run<T>(script, [...this.#keys, ...keys], [term.id, term.granted, KEEP_MILLIS, ...args]);
    } catch (error) {
      if (term === this.#term) this.#fail(error);
      return undefined;
    }
  }

  async beforeWrite(keys: readonly string[], write: string): Promise<void> {
    if (this.#starting) await this.#starting;
    if (this.#term && !this.#term.granted) await this.#beating;
    const term = this.#term?.granted ? this.#term : undefined;
    this.#writes.set(write, term);
    if (term && (await this.run(BEFORE_WRITE, keys, [randomUUID(), write])) !== undefined) return;
    if (this.#properties.strict) throw this.#failure ?? this.#link.failure('it is not connected');
    if (this.#retired.size === 0) this.#retired.add(randomUUID());
    // A timer may fire a little early.
    const wait = this.#leaseEnds + 5 - performance.now();
    if (wait > 0) await sleep(wait);
  }

  async afterWrite(keys: readonly string[], write: string): Promise<void> {
    // If this is lost, the term is retired, and its removal ends every generation.
    await this.run(AFTER_WRITE, keys, [randomUUID(), write]);
    this.#writes.delete(write);
  }

  async leave(): Promise<void> {
    this.#left = true;
    clearTimeout(this.#timer);
    if (this.#term) await this.#beating;
    const term = this.#term;
    try {
      // With a write still open, the lease is left to lapse.
      if (term && this.#writes.size === 0) {
        if (this.#retired.size > 0) await this.#renew(term);
        await this.#link.run(LEAVE, this.#keys, [term.id]);
      }
    } catch (error) {
      log.debug(this.#link.failure(error).message);
    }
    this.#term = undefined;
    this.#link.close();
  }

  /** The first calls wait for the first connection, but not for long. */
  async #start(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([
      this.#beating,
      new Promise((resolve) => (timer = setTimeout(resolve, this.#link.timeout * 2))),
    ]);
    clearTimeout(timer);
    this.#starting = undefined;
  }

  async #beat(): Promise<void> {
    let term = this.#term;
    try {
      if (!term) {
        const offset = (await this.#link.open()) - performance.now();
        if (this.#left) return;
        term = this.#term = { id: randomUUID(), granted: 0, offset };
      }
      await this.#renew(term);
      if (this.#failure && term === this.#term) {
        log.info('Redis is back, and the caches start afresh.');
        this.#failure = undefined;
      }
    } catch (error) {
      if (term === this.#term && !this.#left) this.#fail(error);
    }
    if (this.#left) return;
    this.#timer = setTimeout(() => (this.#beating = this.#beat()), this.#properties.lease / 4).unref();
  }

  async #renew(term: Term): Promise<void> {
    const { lease, forgetAfter } = this.#properties;
    const retired = [...this.#retired];
    const writing = [...this.#writes.values()].some((told) => told !== term);
    const earlier = this.#leaseEnds;
    // The end is fixed here, so that a request that arrives late cannot prolong the lease.
    this.#leaseEnds = performance.now() + lease;
    const expires = Math.floor(this.#leaseEnds + term.offset);
    const call = {
      ...{ term: term.id, granted: term.granted, joining: !term.granted, previous: this.#confirmed?.id },
      ...{ peers: this.#peers, retired, writing, expires, forgetAfter, keep: KEEP_MILLIS, token: randomUUID() },
    };
    const [now, members] = await this.#link
      .run<[number, string[]]>(RENEW, this.#keys, [JSON.stringify(call)])
      .catch((error: Error) => {
        // Redis answered, as a full or read-only one does, and granted nothing.
        if (error.name === 'ReplyError') this.#leaseEnds = earlier;
        throw error;
      });
    term.offset = now - performance.now();
    term.granted = expires;
    this.#confirmed = term;
    this.#peers = members.filter((id) => id !== term.id && !this.#retired.has(id));
    if (!writing && term === this.#term) for (const id of retired) this.#retired.delete(id);
  }

  #fail(error: unknown): void {
    const refused = !this.#term?.granted && (error as Error).name === 'ReplyError';
    if ((this.#term && !refused) || this.#retired.size === 0) this.#retired.add(this.#term?.id ?? randomUUID());
    this.#term = undefined;
    this.#link.close();
    const failure = this.#link.failure(error);
    const writes = this.#properties.strict ? ', and writes to cached namespaces are refused' : '';
    if (!this.#failure) log.warn(`${failure.message} Until it is back, reads go to the database${writes}.`);
    this.#failure = failure;
  }
}
