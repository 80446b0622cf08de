import { ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { Bean, Configuration, Environment, Inject } from '@vernal/core';
import { Redis } from 'ioredis';
import { openClient } from './open-client.js';
import { readOptions } from './read-options.js';

@Configuration()
export class RedisClientConfiguration {
  @Bean({ type: Redis })
  @ConditionalOnMissingBean()
  redisClient(@Inject(Environment) environment: Environment): Redis {
    return openClient(readOptions(environment));
  }
}
