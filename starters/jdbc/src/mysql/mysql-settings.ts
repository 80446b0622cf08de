import type { ConnectionOptions } from 'mysql2';
import { type ConnectionDefaults, warnOfUnusedDefault } from '../session/connection-defaults.js';
import { readTimeZone } from '../session/read-time-zone.js';
import type { DriverSettings } from '../session/session.js';
import { settleTls } from '../session/settle-tls.js';
import type { TlsSettings } from '../session/tls.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { UrlOptions } from '../url/url-options.js';
import type { TimeZone } from '../values/time-zone.js';
import { readMysqlTls } from './mysql-tls.js';
import { splitSessionVariables } from './split-session-variables.js';

export interface MysqlSettings {
  readonly connection: ConnectionOptions;
  readonly tls: TlsSettings;
  readonly zone: TimeZone;
  readonly tinyIntIsBoolean: boolean;
  readonly allowMultiQueries: boolean;
  /** One of utf8mb4's. That of another character set is the `charset` of the connection. */
  readonly collation: string | undefined;
  readonly sessionVariables: readonly string[];
  readonly defaults: ConnectionDefaults;
  /** Milliseconds; 0 is for ever. */
  readonly socketTimeout: number;
}

const NEEDLESS = `useUnicode autoReconnect cachePrepStmts useServerPrepStmts prepStmtCacheSqlLimit useLegacyDatetimeCode
  useJDBCCompliantTimezoneShift forceConnectionTimeZoneToSession nullCatalogMeansCurrent useInformationSchema
  prepStmtCacheSize useCursorFetch tcpKeepAlive`.split(/\s+/);

export function mysqlSettings(driverSettings: DriverSettings): MysqlSettings {
  const { url, username, password, connectTimeout, socketTimeout, defaults } = driverSettings;
  const { options } = url;
  const collation = readCollation(options);
  const isUtf8mb4 = collation?.startsWith('utf8mb4_');
  const publicKeyRetrieval = options.flag('allowPublicKeyRetrieval');
  if (!/^(convert_?to_?null)?$/i.test(options.text('zeroDateTimeBehavior') ?? '')) {
    throw options.invalid('zeroDateTimeBehavior', 'can only be convertToNull');
  }
  const settings: MysqlSettings = {
    connection: {
      host: url.host,
      port: url.port,
      socketPath: options.text('socketPath', 'localSocket', 'socket'),
      database: chooseDatabase(url, defaults),
      user: username,
      password,
      charset: isUtf8mb4 ? undefined : collation,
      connectTimeout: options.integer('connectTimeout') || connectTimeout,
      compress: options.flag('useCompression'),
      // IGNORE_SPACE would reserve the names of functions, such as position and count.
      flags: ['-IGNORE_SPACE', ...(options.flag('useAffectedRows') ? ['-FOUND_ROWS'] : [])],
      serverPublicKey: options.file('serverRSAPublicKeyFile'),
      ...(publicKeyRetrieval === undefined ? {} : { allowPublicKeyRetrieval: publicKeyRetrieval }),
    },
    tls: settleTls(url, readMysqlTls),
    zone: readTimeZone(options),
    tinyIntIsBoolean: options.flag('tinyInt1isBit') ?? true,
    allowMultiQueries: options.flag('allowMultiQueries') ?? options.flag('multipleStatements') ?? false,
    collation: isUtf8mb4 ? collation : undefined,
    sessionVariables: splitSessionVariables(options.text('sessionVariables') ?? ''),
    defaults,
    socketTimeout: options.integer('socketTimeout') ?? socketTimeout,
  };
  options.finish(NEEDLESS);
  return settings;
}

function readCollation(options: UrlOptions): string | undefined {
  // Text is Unicode on the wire whatever the tables hold, so characterEncoding cannot change what is read.
  const encoding = options.text('characterEncoding', 'charset');
  const collation = options.text('connectionCollation') || (encoding?.includes('_ci') ? encoding : undefined);
  if (collation && !/^\w+$/.test(collation)) throw options.invalid('connectionCollation', 'must be one word');
  return collation?.toLowerCase();
}

/** As in Connector/J, a database is a catalog, unless the URL says that it is a schema. */
function chooseDatabase(url: DatabaseUrl, defaults: ConnectionDefaults): string | undefined {
  const term = url.options.choice('databaseTerm', { CATALOG: 'catalog', SCHEMA: 'schema' } as const) ?? 'catalog';
  const other = term === 'catalog' ? 'schema' : 'catalog';
  const database = defaults[term] ?? (url.database || undefined);
  if (defaults[other] && defaults[other] !== database) {
    warnOfUnusedDefault(other, url, `as in Connector/J, the pool's ${term} chooses the database`);
  }
  return database;
}
