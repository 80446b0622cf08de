import { ConfigurationProperties, Duration, Property } from '@vernal/core';

@ConfigurationProperties('vernal.redis.cache')
export class RedisCacheProperties {
  enabled = true;
  keyPrefix = '';
  /** Refuses a write that Redis cannot be told of. */
  strict = false;
  @Property({ type: Duration, min: 1 }) timeToLive = 600_000;
  @Property({ type: Duration, min: 1 }) timeout = 500;
  @Property({ type: Duration, min: 50 }) lease = 2000;
  @Property({ type: Duration, min: 1 }) forgetAfter = 60_000;
}
