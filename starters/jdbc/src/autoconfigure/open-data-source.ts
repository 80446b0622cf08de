import { type ApplicationContext, Environment, getLogger } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { ReplicatedDataSource } from '../routing/replicated-data-source.js';
import { checkDriver } from './check-driver.js';
import { checkNoDatabaseNamed } from './check-no-database-named.js';
import { ConnectionProperties } from './connection-properties.js';
import { type DataSourceProperties, DEFAULT_PREFIX, EMBEDDED_URL, primarySections } from './data-source-properties.js';
import { inertKeysOf } from './inert-keys.js';
import { DRUID_ENTRY, type MergedSettings, mergeSections, type Section, sectionsOf } from './merge-sections.js';
import { noUrl } from './no-url.js';
import { preparePool } from './prepare-pool.js';
import { replicaOf } from './replica-of.js';

export interface OpenDataSourceOptions {
  /** Where the properties were bound; `spring.datasource` by default. */
  readonly prefix?: string;
  /** Keys below the prefix that the caller acts on, and that are therefore not reported as having no effect. */
  readonly ownKeys?: readonly string[];
}

const log = getLogger('vernal.jdbc');

/**
 * Opens what the properties describe, replicas included, as the auto-configuration does.
 *
 * @example
 * const dataSource = new Audited(await openDataSource(properties, context));
 */
export async function openDataSource(
  properties: DataSourceProperties,
  { environment, root }: Pick<ApplicationContext, 'environment' | 'root'>,
  { prefix = DEFAULT_PREFIX, ownKeys = [] }: OpenDataSourceOptions = {},
): Promise<DataSource> {
  const sections = primarySections(prefix, properties);
  const settings = { ...mergeSections(sections), ...overridesOfDruid(properties, environment, prefix), root };
  checkDriver(settings, prefix);
  if (!settings.url && prefix !== DEFAULT_PREFIX) throw noUrl(prefix);
  if (!settings.url) checkNoDatabaseNamed(environment);
  const url = settings.url ?? EMBEDDED_URL;
  if (url === EMBEDDED_URL) log.info(`Using an in-memory SQLite database. Set ${prefix}.url to use another.`);

  const copies = properties.replicas.map((replica, index) => sectionsOf(`${prefix}.replicas[${index}]`, replica));
  if (properties.druid.slave.enabled) copies.push(sectionsOf(`${prefix}.druid.slave`, properties.druid.slave));
  const replicas = await Promise.all(copies.map((copy) => replicaOf(copy, { ...settings, url })));

  const filters = Object.keys(properties.druid.filter ?? {}).map((name) => `${prefix}.druid.filter.${name}`);
  const inert = [...[...sections, ...copies.flat()].flatMap(inertKeysIn), ...filters]
    .map((key) => key.slice(prefix.length + 1))
    .filter((key) => !ownKeys.includes(key));
  if (inert.length > 0)
    log.warn(`These settings under ${prefix} are for Java's pools, and have no effect here: ${inert.join(', ')}.`);

  const openPrimary = await preparePool({ ...settings, url });
  const primary = await openPrimary();
  if (replicas.length === 0) return primary;
  const dataSource = new ReplicatedDataSource(primary, replicas);
  try {
    await Promise.all(replicas.map((replica) => replica.start()));
    return dataSource;
  } catch (error) {
    await dataSource.close();
    throw error;
  }
}

/** `SPRING_DATASOURCE_URL` must not lose to a file's `druid.master.url`, which would reach the wrong database. */
function overridesOfDruid(properties: DataSourceProperties, environment: Environment, prefix: string): MergedSettings {
  const { druid } = properties;
  const sources = [...environment.propertySources].map((source) => new Environment([source]));
  const spellings = [
    [`${prefix}.druid.master`, druid.master],
    [`${prefix}.druid`, druid],
    [prefix, properties],
  ] as const;
  return Object.fromEntries(
    (['url', 'username', 'password'] as const).flatMap((field) => {
      const given = spellings.filter(([key, section]) => (field === 'password' && key === prefix) || section[field]);
      if (given.every(([key]) => key === prefix)) return [];
      const [highest] = sources.flatMap((source) =>
        given.filter(([key]) => source.containsProperty(`${key}.${field}`)),
      );
      return highest ? [[field, highest[1][field]]] : [];
    }),
  );
}

function inertKeysIn([key, section]: [string, Section]): string[] {
  const forDruid = section instanceof ConnectionProperties && DRUID_ENTRY.test(section.connectionProperties ?? '');
  return [...inertKeysOf(section), ...(forDruid ? ["connection-properties (Druid's own)"] : [])].map(
    (name) => `${key}.${name}`,
  );
}
