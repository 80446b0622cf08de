import { ConfigurationProperties, DataSize, Duration, enumOf, Integer, Property } from '@vernal/core';

/** What is under `server`, but for `server.ssl` and the keys that only a servlet container has. */
@ConfigurationProperties('server')
export class ServerProperties {
  /** 0 takes any free port, and -1 none. */
  @Property({ type: Integer, min: -1, max: 65535 }) port = 8080;
  /** All interfaces unless it is set. */
  @Property({ type: String }) address?: string;
  @Property({ type: String }) contextPath?: string;
  @Property({ type: DataSize, min: -1 }) maxHttpRequestSize = 2 * 1024 * 1024;
  @Property({ type: DataSize, min: 1 }) maxHttpRequestHeaderSize?: number;
  /** Spring Boot 2's name for the above. */
  @Property({ type: DataSize, min: 1 }) maxHttpHeaderSize?: number;
  @Property({ type: enumOf('graceful', 'immediate') }) shutdown = 'graceful';
  @Property({ type: enumOf('none', 'native', 'framework') }) forwardHeadersStrategy = 'none';
  @Property({ type: Duration, min: 1 }) keepAliveTimeout = 72_000;
}
