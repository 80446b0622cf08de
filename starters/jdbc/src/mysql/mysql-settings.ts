import type { SecureVersion } from 'node:tls';
import type { ConnectionOptions } from 'mysql2';
import { readTimeZone } from '../session/read-time-zone.js';
import type { DriverSettings } from '../session/session.js';
import type { TlsMode, TlsSettings } from '../session/tls.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { TimeZone } from '../values/time-zone.js';

export interface MysqlSettings {
  readonly connection: ConnectionOptions;
  readonly tls: TlsSettings;
  readonly zone: TimeZone;
  readonly tinyIntIsBoolean: boolean;
  readonly allowMultiQueries: boolean;
  readonly sessionVariables: string | undefined;
}

const TLS_MODES: Record<string, TlsMode> = {
  DISABLED: 'disable',
  PREFERRED: 'prefer',
  REQUIRED: 'require',
  VERIFY_CA: 'verify-ca',
  VERIFY_IDENTITY: 'verify-full',
  // MariaDB's spellings
  disable: 'disable',
  trust: 'require',
  'verify-full': 'verify-full',
};
const NEEDLESS = `useUnicode autoReconnect cachePrepStmts useServerPrepStmts prepStmtCacheSqlLimit useLegacyDatetimeCode
  useJDBCCompliantTimezoneShift forceConnectionTimeZoneToSession nullCatalogMeansCurrent useInformationSchema
  prepStmtCacheSize useCursorFetch tcpKeepAlive`.split(/\s+/);

export function mysqlSettings({ url, username, password, connectTimeout }: DriverSettings): MysqlSettings {
  const { options } = url;
  const encoding = options.text('characterEncoding', 'charset');
  const publicKeyRetrieval = options.flag('allowPublicKeyRetrieval');
  if (!/^(convert_?to_?null)?$/i.test(options.text('zeroDateTimeBehavior') ?? '')) {
    throw options.invalid('zeroDateTimeBehavior', 'can only be convertToNull');
  }
  const settings: MysqlSettings = {
    connection: {
      host: url.host,
      port: url.port,
      socketPath: options.text('socketPath', 'localSocket', 'socket'),
      database: url.database || undefined,
      user: username,
      password,
      // Text is Unicode on the wire whatever the tables hold, so characterEncoding cannot change what is read.
      charset: options.text('connectionCollation') ?? (encoding?.includes('_ci') ? encoding : undefined),
      connectTimeout: options.integer('connectTimeout') || connectTimeout,
      compress: options.flag('useCompression'),
      flags: options.flag('useAffectedRows') ? ['-FOUND_ROWS'] : [],
      ...(publicKeyRetrieval === undefined ? {} : { allowPublicKeyRetrieval: publicKeyRetrieval }),
      enableKeepAlive: true,
    },
    tls: readTls(url),
    zone: readTimeZone(options),
    tinyIntIsBoolean: options.flag('tinyInt1isBit') ?? true,
    allowMultiQueries: options.flag('allowMultiQueries') ?? options.flag('multipleStatements') ?? false,
    sessionVariables: options.text('sessionVariables'),
  };
  options.finish(NEEDLESS);
  return settings;
}

function readTls({ options, dialect, jdbc }: DatabaseUrl): TlsSettings {
  const ca = options.file('sslCa', 'serverSslCert');
  const cert = options.file('sslCert');
  const key = options.file('sslKey');
  const versions = options.text('tlsVersions', 'enabledTLSProtocols')?.split(/,\s*/).sort() as
    SecureVersion[] | undefined;
  const named = options.choice('sslMode', TLS_MODES);
  const native = options.flag('ssl');
  const use = options.flag('useSSL');
  const required = options.flag('requireSSL');
  const verify = options.flag('verifyServerCertificate');
  const trust = options.flag('trustServerCertificate');

  const implied = (): TlsMode | undefined => {
    if (native || (use && dialect.productName === 'MariaDB')) return trust ? 'require' : 'verify-full';
    if (!required && (use === false || native === false)) return 'disable';
    if (verify || ca) return 'verify-ca';
    if (required || cert) return 'require';
    // As in Connector/J 8, useSSL=true alone is a preference.
    return use || versions || trust ? 'prefer' : undefined;
  };
  const mode = named ?? implied();
  return {
    mode: mode ?? (jdbc ? 'prefer' : 'disable'),
    explicit: mode !== undefined,
    options: { ca, cert, key, minVersion: versions?.[0], maxVersion: versions?.at(-1) },
  };
}
