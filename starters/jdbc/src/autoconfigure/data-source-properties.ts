import { ConfigurationProperties, Property, VernalError } from '@vernal/core';
import type { DataSourceOptions } from '../pool/data-source-options.js';
import { DbcpProperties, HikariProperties } from './pool-properties.js';

export const EMBEDDED_URL = 'jdbc:sqlite::memory:';

/**
 * `spring.datasource.*`. Bind it under another prefix for a second data source.
 *
 * @example
 * await createDataSource(bind(environment, 'reports.datasource', DataSourceProperties).toOptions());
 */
@ConfigurationProperties('spring.datasource')
export class DataSourceProperties extends DbcpProperties {
  @Property({ type: String, sensitive: true }) url?: string;
  @Property({ type: String }) username?: string;
  @Property({ type: String }) password?: string;
  /** The URL decides the driver. One of a server's, with no URL, is an error rather than an embedded database. */
  @Property({ type: String }) driverClassName?: string;
  @Property({ type: HikariProperties }) hikari = new HikariProperties();
  @Property({ type: DbcpProperties }) dbcp2 = new DbcpProperties();
  @Property({ type: DbcpProperties }) tomcat = new DbcpProperties();

  toOptions(): DataSourceOptions {
    const { jdbcUrl, ...hikari } = this.hikari;
    const url = jdbcUrl?.trim() || this.url?.trim();
    if (!url && /mysql|mariadb|postgres/i.test(this.driverClassName ?? '')) {
      throw new VernalError(
        'VERNAL_NO_DATABASE_URL',
        `driver-class-name is ${this.driverClassName}, but no url is set.`,
        {
          action: 'Set spring.datasource.url, or activate the profile that does.',
        },
      );
    }
    const { username, password } = this;
    const layers = [
      { username, password },
      ...[this, this.tomcat, this.dbcp2].map((keys) => keys.toPoolOptions()),
      hikari,
    ];
    const given = layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value != null);
    return { ...Object.fromEntries(given), url: url || EMBEDDED_URL };
  }
}
