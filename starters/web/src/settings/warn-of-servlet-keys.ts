import { type Environment, getLogger } from '@vernal/core';
import { relaxedName } from '@vernal/core/support';

/** Keys of Spring Boot's that mean something only to a servlet container or to Spring MVC. */
export const SERVLET_PREFIXES = [
  ...['tomcat', 'jetty', 'undertow', 'netty', 'reactive', 'servlet', 'session', 'error', 'compression', 'http2']
    .concat('server-header', 'connection-timeout', 'mime-mappings', 'use-forward-headers')
    .map((name) => `server.${name}`),
  'spring.servlet.multipart',
  'spring.mvc',
  'spring.thymeleaf',
  'spring.web.resources',
];

const HONOURED = [
  'server.servlet.context-path',
  'server.tomcat.max-http-form-post-size',
  'spring.servlet.multipart.max-file-size',
  'spring.servlet.multipart.max-request-size',
  'spring.web.resources.add-mappings',
  'spring.web.resources.static-locations',
  'spring.web.resources.cache.period',
].map(relaxedName);

/** Real files carry many of these, so they share one line. */
export function warnOfServletKeys(environment: Environment): void {
  const keys = SERVLET_PREFIXES.flatMap((prefix) => [
    ...(environment.containsProperty(prefix) ? [prefix] : []),
    ...environment.listProperties(prefix).map(({ key }) => key),
  ]).filter((key) => !HONOURED.includes(relaxedName(key.split('[')[0]!)));
  if (keys.length === 0) return;
  const list = [...new Set(keys)].join(', ');
  getLogger('vernal.web').warn(`These settings are for a servlet container and have no effect here: ${list}`);
}
