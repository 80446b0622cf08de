import { ConfigurationProperties, listOf, Property } from '@vernal/core';
import type { DataSourceOptions } from '../pool/data-source-options.js';
import { checkDriver } from './check-driver.js';
import { DruidProperties, PooledConnectionProperties } from './connection-properties.js';
import { mergeSections, type Section, sectionsOf } from './merge-sections.js';

export const DEFAULT_PREFIX = 'spring.datasource';
export const EMBEDDED_URL = 'jdbc:sqlite::memory:';

/**
 * `spring.datasource.*`. It can be bound under another prefix too.
 *
 * @example
 * await createDataSource(bind(environment, 'reports.datasource', DataSourceProperties).toOptions());
 */
@ConfigurationProperties(DEFAULT_PREFIX)
export class DataSourceProperties extends PooledConnectionProperties {
  @Property({ type: DruidProperties }) druid = new DruidProperties();
  @Property({ type: listOf(PooledConnectionProperties) }) replicas: PooledConnectionProperties[] = [];

  /** The options of the primary's pool. {@link openDataSource} opens the replicas as well. */
  toOptions(): DataSourceOptions {
    const settings = mergeSections(primarySections(DEFAULT_PREFIX, this));
    checkDriver(settings, DEFAULT_PREFIX);
    return { ...settings, url: settings.url ?? EMBEDDED_URL };
  }
}

export function primarySections(prefix: string, properties: DataSourceProperties): [string, Section][] {
  const { druid } = properties;
  return [...sectionsOf(prefix, properties), [`${prefix}.druid`, druid], [`${prefix}.druid.master`, druid.master]];
}
