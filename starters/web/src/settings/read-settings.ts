import type { TlsOptions } from 'node:tls';
import { bind, DataSize, Duration, type Environment, type ResourceLoader, VernalError } from '@vernal/core';
import { readSsl } from './read-ssl.js';
import { ServerProperties } from './server-properties.js';
import { SERVLET_PREFIXES, warnOfServletKeys } from './warn-of-servlet-keys.js';

const MEGABYTE = 1024 * 1024;

export interface ServerSettings {
  readonly server: ServerProperties;
  /** Empty, or with a slash at its start and none at its end. */
  readonly contextPath: string;
  readonly ssl: TlsOptions | undefined;
  /** In bytes. */
  readonly limits: { body: number; form: number; file: number; multipart: number };
  /** How long requests may go on once the server stops, in milliseconds. */
  readonly gracePeriod: number;
}

export function readSettings(environment: Environment, resources: ResourceLoader): ServerSettings {
  const otherPrefixes = ['server.ssl', ...SERVLET_PREFIXES];
  const server = bind(environment, 'server', ServerProperties, { otherPrefixes });
  warnOfServletKeys(environment);
  const size = (key: string, otherwise: number): number => {
    const bytes = bind(environment, key, DataSize) ?? otherwise;
    return bytes < 0 ? Number.MAX_SAFE_INTEGER : Math.max(bytes, 1);
  };
  const body = size('server.max-http-request-size', server.maxHttpRequestSize);
  const timeout = bind(environment, 'spring.lifecycle.timeout-per-shutdown-phase', Duration) ?? 30_000;
  return {
    server,
    contextPath: contextPathOf(environment, server),
    ssl: readSsl(environment, resources),
    limits: {
      body,
      form: size('server.tomcat.max-http-form-post-size', body),
      file: size('spring.servlet.multipart.max-file-size', MEGABYTE),
      multipart: size('spring.servlet.multipart.max-request-size', 10 * MEGABYTE),
    },
    // A little short of the context's own limit, so that connections are cut before it goes on to close the pool.
    gracePeriod: server.shutdown === 'graceful' ? timeout - Math.min(100, timeout / 5) : 0,
  };
}

function contextPathOf(environment: Environment, server: ServerProperties): string {
  const servlet = environment.getProperty('server.servlet.context-path');
  const key = servlet === undefined ? 'server.context-path' : 'server.servlet.context-path';
  const path = (servlet ?? server.contextPath ?? '').trim().replace(/\/$/, '');
  if (/^(\/(?!\.+(\/|$))[\w.~-]+)*$/.test(path)) return path;
  throw new VernalError('VERNAL_BAD_CONTEXT_PATH', `${key} is '${path}' (${environment.getOrigin(key)}).`, {
    action: 'Start it with a slash, and use letters, digits and . _ ~ - between slashes, as in /shop.',
  });
}
