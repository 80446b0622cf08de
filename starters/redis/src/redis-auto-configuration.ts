import { AutoConfiguration } from '@vernal/autoconfigure';
import {
  bind,
  type Class,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  type ConfigurationContext,
  Import,
} from '@vernal/core';
import { PREFIXES } from './client/redis-properties.js';

function redisIsSet({ environment }: ConditionContext): ConditionOutcome {
  const prefix = PREFIXES.find((each) => environment.getChildNames(each).length > 0);
  return prefix
    ? { match: true, message: `${prefix}.* is set` }
    : { match: false, message: 'nothing is set under spring.data.redis', remedy: 'Set spring.data.redis.host' };
}

function hasMybatis(): boolean {
  try {
    import.meta.resolve('@vernal/starter-mybatis');
    return true;
  } catch {
    return false;
  }
}

/** Loads ioredis, and MyBatis, only once they are known to be needed. */
class RedisImports {
  async selectImports(_importing: Class, { environment }: ConfigurationContext): Promise<Class[]> {
    const imports: Class[] = [(await import('./client/redis-client-configuration.js')).RedisClientConfiguration];
    if (bind(environment, 'vernal.redis.cache.enabled', Boolean) !== false && hasMybatis())
      imports.push((await import('./cache/redis-cache-configuration.js')).RedisCacheConfiguration);
    return imports;
  }
}

/**
 * Provides `redisClient`, an ioredis `Redis`, and keeps MyBatis's namespace caches in Redis.
 *
 * @example
 * @SpringBootApplication({ exclude: [RedisAutoConfiguration] })
 * class WithoutRedis {}
 */
@AutoConfiguration({ before: 'MybatisAutoConfiguration' })
@Conditional(redisIsSet)
@Import(RedisImports)
export class RedisAutoConfiguration {}
