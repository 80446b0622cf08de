import type { ClientConfig } from 'pg';
import { type ConnectionDefaults, warnOfUnusedDefault } from '../session/connection-defaults.js';
import { readTimeZone } from '../session/read-time-zone.js';
import type { DriverSettings } from '../session/session.js';
import { settleTls } from '../session/settle-tls.js';
import { STATEMENT_CACHE_SIZE } from '../session/statement-cache.js';
import type { TlsSettings } from '../session/tls.js';
import { severalHosts } from '../url/refuse-several-hosts.js';
import type { UrlOptions } from '../url/url-options.js';
import type { TimeZone } from '../values/time-zone.js';
import { readPostgresTls } from './postgres-tls.js';
import { startUpSettings } from './start-up-settings.js';
import { warnOfUnsupportedVariables } from './tls-environment.js';

export interface PostgresSettings {
  readonly client: ClientConfig;
  readonly tls: TlsSettings;
  readonly zone: TimeZone;
  /** Milliseconds; 0 is for ever. */
  readonly socketTimeout: number;
  /** The server's settings that `client` sends with the login. */
  readonly startUp: ReadonlyMap<string, string>;
  /** Those that are made after it. */
  readonly session: ReadonlyMap<string, string>;
  /** 0 turns named statements off, for a pooling proxy that cannot keep them. */
  readonly statementCacheSize: number;
}

const NEEDLESS = ['useUnicode', 'characterEncoding', 'charSet', 'stringtype', 'tcpKeepAlive'];

export function postgresSettings(driverSettings: DriverSettings): PostgresSettings {
  const { url, username, password, connectTimeout, socketTimeout, defaults } = driverSettings;
  const { options } = url;
  const cacheSize = options.integer('preparedStatementCacheQueries') ?? STATEMENT_CACHE_SIZE;
  const host = options.text('host') ?? url.host;
  if (host?.includes(',') && !host.startsWith('/')) throw severalHosts(`${url.display} names several hosts`);
  const client: ClientConfig = {
    host,
    port: options.integer('port') ?? url.port,
    database: url.database || undefined,
    user: username,
    password,
    application_name: options.text('ApplicationName'),
    options: options.text('options') || process.env.PGOPTIONS,
    statement_timeout: options.integer('statement_timeout'),
    connectionTimeoutMillis: milliseconds(options, 'connectTimeout') || connectTimeout,
    enableChannelBinding: options.choice('channelBinding', { disable: false, prefer: true }),
    keepAlive: true,
  };
  const startUp = startUpSettings(client.options ?? '');
  if (client.statement_timeout) startUp.set('statement_timeout', String(client.statement_timeout));
  const settings: PostgresSettings = {
    client,
    tls: settleTls(url, readPostgresTls),
    zone: readTimeZone(options),
    socketTimeout: milliseconds(options, 'socketTimeout') ?? socketTimeout,
    startUp,
    session: sessionSettings(options, defaults),
    statementCacheSize: options.integer('prepareThreshold') === 0 ? 0 : cacheSize,
  };
  // These values ask for nothing. Any other is refused.
  options.choice('gssEncMode', { disable: true, allow: true, prefer: true });
  options.choice('sslNegotiation', { postgres: true });
  options.finish(NEEDLESS);
  warnOfUnsupportedVariables(url.display);
  if (defaults.catalog && defaults.catalog !== url.database) {
    warnOfUnusedDefault('catalog', url, "as in pgJDBC, only the URL chooses PostgreSQL's database");
  }
  return settings;
}

/** pgJDBC's timeouts are in seconds. */
function milliseconds(options: UrlOptions, name: string): number | undefined {
  const seconds = options.integer(name);
  return seconds === undefined ? undefined : seconds * 1000;
}

function sessionSettings(
  options: UrlOptions,
  { schema, isolation, readOnly }: ConnectionDefaults,
): Map<string, string> {
  const inUrl = options.text('currentSchema', 'search_path', 'schema');
  const searchPath = schema ? `"${schema.replaceAll('"', '""')}"` : inUrl;
  const settings = new Map<string, string>();
  if (searchPath) settings.set('search_path', searchPath);
  if (isolation) settings.set('default_transaction_isolation', isolation);
  if (readOnly) settings.set('default_transaction_read_only', 'on');
  return settings;
}
