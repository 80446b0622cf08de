import { ConfigurationProperties, Duration, listOf, Property } from '@vernal/core';

/** CORS for the whole application. It is off until origins or origin patterns are set. */
@ConfigurationProperties('spring.web.cors')
export class CorsProperties {
  @Property({ type: listOf(String) }) allowedOrigins: string[] = [];
  @Property({ type: listOf(String) }) allowedOriginPatterns: string[] = [];
  @Property({ type: listOf(String) }) allowedMethods = ['GET', 'HEAD', 'POST'];
  @Property({ type: listOf(String) }) allowedHeaders = ['*'];
  @Property({ type: listOf(String) }) exposedHeaders: string[] = [];
  @Property({ type: listOf(String) }) pathPatterns = ['/**'];
  allowCredentials = false;
  @Property({ type: Duration, min: 0 }) maxAge = 1_800_000;
}
