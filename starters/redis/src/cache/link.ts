import { createHash } from 'node:crypto';
import { VernalError } from '@vernal/core';
import type { Redis } from 'ioredis';
import { describeFailure } from '../client/describe-failure.js';

const digests = new Map<string, string>();

/** The caches' own connection. It queues nothing, repeats nothing, never reconnects unasked and never waits long. */
export class Link {
  readonly timeout: number;
  readonly #template: Redis;
  #client: Redis | undefined;

  constructor(template: Redis, timeout: number) {
    this.#template = template;
    this.timeout = timeout;
  }

  /** Replaces the connection, and gives the server's time. */
  async open(): Promise<number> {
    this.close();
    const client = (this.#client = this.#template.duplicate({
      lazyConnect: true,
      enableOfflineQueue: false,
      retryStrategy: null,
      sentinelRetryStrategy: () => null,
      commandTimeout: undefined,
      disconnectTimeout: 0,
    }));
    // A call's timer keeps the process alive for as long as is needed.
    client.on('connect', () => client.stream.unref());
    const connected = new Promise((resolve, reject) => client.on('error', reject).connect().then(resolve, reject));
    await this.#within(connected, Math.max(this.timeout, client.options.connectTimeout ?? 0));
    const [seconds, micros] = await this.#within(client.time());
    return Number(seconds) * 1000 + Number(micros) / 1000;
  }

  run<T>(script: string, keys: readonly string[], args: readonly (string | number)[]): Promise<T> {
    const client = this.#client;
    if (!client) return Promise.reject(new Error('the connection is closed'));
    let digest = digests.get(script);
    if (!digest) digests.set(script, (digest = createHash('sha1').update(script).digest('hex')));
    const reply = client.evalsha(digest, keys.length, ...keys, ...args).catch((error: Error) => {
      if (!error.message.startsWith('NOSCRIPT')) throw error;
      return client.eval(script, keys.length, ...keys, ...args);
    });
    return this.#within(reply as Promise<T>);
  }

  /** It has no cause, since ioredis's errors carry the arguments of their commands. */
  failure(error: unknown): VernalError {
    return new VernalError('VERNAL_REDIS_UNAVAILABLE', `${describeFailure(this.#template, error)}.`, {
      action: 'Check the server and spring.data.redis.*.',
    });
  }

  close(): void {
    this.#client?.disconnect();
    this.#client = undefined;
  }

  #within<T>(reply: Promise<T>, millis = this.timeout): Promise<T> {
    return new Promise((resolve, reject) => {
      // If it was this process that stalled, the reply is waiting, and is read before an immediate runs.
      const timer = setTimeout(() => setImmediate(() => reject(new Error(`no answer in ${millis} ms`))), millis);
      reply.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
