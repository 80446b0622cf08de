import type { ClientConfig } from 'pg';
import { readTimeZone } from '../session/read-time-zone.js';
import type { DriverSettings } from '../session/session.js';
import { STATEMENT_CACHE_SIZE } from '../session/statement-cache.js';
import type { TlsMode, TlsSettings } from '../session/tls.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { TimeZone } from '../values/time-zone.js';

export interface PostgresSettings {
  readonly client: ClientConfig;
  readonly tls: TlsSettings;
  readonly zone: TimeZone;
  readonly searchPath: string | undefined;
  /** 0 turns named statements off, for a pooling proxy that cannot keep them. */
  readonly statementCacheSize: number;
}

const TLS_MODES: Record<string, TlsMode> = {
  disable: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  require: 'require',
  'no-verify': 'require',
  'verify-ca': 'verify-ca',
  'verify-full': 'verify-full',
};
const NEEDLESS = ['useUnicode', 'characterEncoding', 'charSet', 'stringtype', 'tcpKeepAlive'];

export function postgresSettings({ url, username, password, connectTimeout }: DriverSettings): PostgresSettings {
  const { options } = url;
  const cacheSize = options.integer('preparedStatementCacheQueries') ?? STATEMENT_CACHE_SIZE;
  const settings: PostgresSettings = {
    client: {
      host: options.text('host') ?? url.host,
      port: options.integer('port') ?? url.port,
      database: url.database || undefined,
      user: username,
      password,
      application_name: options.text('ApplicationName'),
      options: options.text('options'),
      statement_timeout: options.integer('statement_timeout'),
      connectionTimeoutMillis: (options.integer('connectTimeout') ?? 0) * 1000 || connectTimeout,
      keepAlive: true,
    },
    tls: readTls(url),
    zone: readTimeZone(options),
    searchPath: options.text('currentSchema', 'search_path', 'schema'),
    statementCacheSize: options.integer('prepareThreshold') === 0 ? 0 : cacheSize,
  };
  options.finish(NEEDLESS);
  return settings;
}

function readTls({ options, jdbc }: DatabaseUrl): TlsSettings {
  const ca = options.file('sslrootcert');
  const cert = options.file('sslcert');
  const key = options.file('sslkey');
  const passphrase = options.text('sslpassword');
  const unverified = options.choice('sslfactory', { 'org.postgresql.ssl.NonValidatingFactory': true });
  const use = options.choice('ssl', { '': true, true: true, 1: true, false: false, 0: false });

  const implied = (): TlsMode | undefined => {
    if (use === false) return 'disable';
    if (use) return unverified ? 'require' : 'verify-full';
    if (ca || cert || unverified) return 'require';
    // pg would honour the variable, but is always given an explicit setting.
    const variable = process.env.PGSSLMODE;
    return variable ? (TLS_MODES[variable] ?? 'verify-full') : undefined;
  };
  const asked = options.choice('sslmode', TLS_MODES) ?? implied();
  const mode = asked === 'require' && ca ? 'verify-ca' : asked;
  return {
    mode: mode ?? (jdbc ? 'prefer' : 'disable'),
    explicit: mode !== undefined,
    options: { ca, cert, key, passphrase },
  };
}
