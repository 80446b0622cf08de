import { ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { Bean, Configuration, EnableConfigurationProperties, Environment, Inject } from '@vernal/core';
import { CacheProvider } from '@vernal/starter-mybatis';
import { Redis } from 'ioredis';
import { RedisCacheProperties } from './redis-cache-properties.js';
import { RedisCacheProvider } from './redis-cache-provider.js';

@Configuration()
@EnableConfigurationProperties(RedisCacheProperties)
export class RedisCacheConfiguration {
  @Bean({ type: CacheProvider })
  @ConditionalOnMissingBean()
  redisCacheProvider(
    @Inject(Redis) client: Redis,
    @Inject(RedisCacheProperties) properties: RedisCacheProperties,
    @Inject(Environment) environment: Environment,
  ): CacheProvider {
    return new RedisCacheProvider(client, properties, environment);
  }
}
