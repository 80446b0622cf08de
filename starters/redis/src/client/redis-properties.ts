import { Duration, Integer, Property } from '@vernal/core';

/** The second is Spring Boot 2's, and fills in what the first leaves unset. */
export const PREFIXES = ['spring.data.redis', 'spring.redis'] as const;

export class RedisProperties {
  @Property({ type: String, sensitive: true }) url?: string;
  @Property({ type: String }) host?: string;
  @Property({ type: Integer, min: 1, max: 65535 }) port?: number;
  @Property({ type: String }) username?: string;
  @Property({ type: String, sensitive: true }) password?: string;
  @Property({ type: Integer, min: 0 }) database?: number;
  @Property({ type: Duration, min: 0 }) timeout?: number;
  @Property({ type: Duration, min: 0 }) connectTimeout?: number;
  @Property({ type: String }) clientName?: string;
}
