import { createHash } from 'node:crypto';
import { type Environment, getLogger, VernalError } from '@vernal/core';
import { type CacheFactory, CacheProvider } from '@vernal/starter-mybatis';
import type { Redis } from 'ioredis';
import { Link } from './link.js';
import { Membership } from './membership.js';
import { RedisCache } from './redis-cache.js';
import type { RedisCacheProperties } from './redis-cache-properties.js';

const log = getLogger('vernal.redis');

/** Connects only when a mapper declares a cache. */
export class RedisCacheProvider extends CacheProvider {
  readonly #client: Redis;
  readonly #properties: RedisCacheProperties;
  readonly #environment: Environment;
  #membership: Membership | undefined;

  constructor(client: Redis, properties: RedisCacheProperties, environment: Environment) {
    super();
    this.#client = client;
    this.#properties = properties;
    this.#environment = environment;
  }

  override cacheFactory(name: string): CacheFactory {
    const properties = this.#properties;
    return (settings) => {
      this.#membership ??= new Membership(this.#prefix(), new Link(this.#client, properties.timeout), properties);
      return new RedisCache(this.#membership, name, settings, properties.timeToLive);
    };
  }

  async close(): Promise<void> {
    await this.#membership?.leave();
  }

  #prefix(): string {
    if (this.#properties.keyPrefix) return this.#properties.keyPrefix;
    const name = this.#environment.getProperty('spring.application.name');
    if (name) return `vernal:${encodeURIComponent(name)}`;
    const url = this.#environment.getProperty('spring.datasource.url');
    const action = 'Set spring.application.name or vernal.redis.cache.key-prefix.';
    if (!url) {
      const message = "Nothing tells this application's caches in Redis from those of another.";
      throw new VernalError('VERNAL_REDIS_NO_KEY_PREFIX', message, { action });
    }
    log.warn(`Caches in Redis are shared only by instances with the very same spring.datasource.url. ${action}`);
    return `vernal:${createHash('sha256').update(url).digest('hex').slice(0, 16)}`;
  }
}
