import type { NetworkTimeouts } from '../pool/create-data-source.js';
import type { DataSourceOptions } from '../pool/data-source-options.js';
import { ConnectionProperties, PooledConnectionProperties } from './connection-properties.js';
import { type DbcpProperties, HikariProperties } from './pool-properties.js';

export type Section = DbcpProperties | HikariProperties;

/** One pool's settings, whichever way they were spelt. */
export interface MergedSettings extends Partial<DataSourceOptions>, NetworkTimeouts {
  readonly driverClassName?: string;
  readonly initialSize?: number;
}

/** Druid's own entries in `connection-properties`, which are not for the driver. */
export const DRUID_ENTRY = /(?:^|;)\s*(?:druid|config)\./;

/** Properties and the sections within them by their keys, the most general first. */
export function sectionsOf(key: string, properties: ConnectionProperties): [key: string, section: Section][] {
  if (!(properties instanceof PooledConnectionProperties)) return [[key, properties]];
  const pools = (['tomcat', 'dbcp2', 'hikari'] as const).map((pool): [string, Section] => [
    `${key}.${pool}`,
    properties[pool],
  ]);
  return [[key, properties], ...pools];
}

/** Later sections win. */
export function mergeSections(
  sections: readonly (readonly [string, Section])[],
  inherited: MergedSettings = {},
): MergedSettings {
  const layers = [inherited, ...sections.map(([, section]) => settingsOf(section))];
  const given = layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value != null);
  const urlOptions = layers.flatMap((layer) => Object.entries(layer.dataSourceProperties ?? {}));
  return { ...Object.fromEntries(given), dataSourceProperties: Object.fromEntries(urlOptions) };
}

function settingsOf(section: Section): MergedSettings {
  if (section instanceof HikariProperties) {
    const { jdbcUrl, ...rest } = section;
    return { ...rest, url: jdbcUrl?.trim() || undefined };
  }
  const pool = {
    ...section.toPoolOptions(),
    initialSize: section.initialSize,
    socketTimeout: section.socketTimeout,
    schema: section.defaultSchema,
    catalog: section.defaultCatalog,
    transactionIsolation: section.defaultTransactionIsolation,
    readOnly: section.defaultReadOnly,
  };
  if (!(section instanceof ConnectionProperties)) return pool;
  const { url, username, password, driverClassName, connectTimeout, connectionProperties = '' } = section;
  const entries = connectionProperties.split(';').filter((entry) => entry.trim() && !DRUID_ENTRY.test(entry));
  return {
    ...pool,
    url: url?.trim() || undefined,
    username: username || undefined,
    // A section that was left blank as a whole does not blank the password of another.
    password: password || (username ? password : undefined),
    driverClassName: driverClassName || undefined,
    connectTimeout,
    dataSourceProperties: Object.fromEntries(
      entries.map((entry) => entry.trim().split('=')).map(([name = '', ...value]) => [name, value.join('=')]),
    ),
  };
}
