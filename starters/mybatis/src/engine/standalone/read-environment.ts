import { didYouMean, getLogger } from '@vernal/core/support';
import type { DataSourceOptions } from '@vernal/starter-jdbc';
import { MybatisError } from '../model/mybatis-error.js';
import type { ElementReader } from '../parse/element-reader.js';
import type { ConfigFile } from './config-file.js';

const WORKING = ['url', 'username', 'password', 'poolMaximumActiveConnections', 'poolPingQuery'];
const INERT = (
  'autoCommit defaultNetworkTimeout defaultTransactionIsolationLevel loginTimeout poolMaximumCheckoutTime ' +
  'poolMaximumIdleConnections poolMaximumLocalBadConnectionTolerance poolPingConnectionsNotUsedFor poolPingEnabled ' +
  'poolTimeToWait'
).split(' ');

export interface EnvironmentSettings {
  /** Someone else commits. */
  readonly managed: boolean;
  /** Not read where the caller brings a data source. */
  dataSource(): DataSourceOptions;
}

/** The `<environment>` with this id, or the default one. */
export function readEnvironment(file: ConfigFile, id: string | undefined): EnvironmentSettings {
  const section = file.section('environments');
  if (!section) {
    const refuse = (): never => {
      throw new MybatisError('VERNAL_BAD_MYBATIS_CONFIG', `${file.resource.name} has no <environments>.`, {
        action: 'Add one, or give the builder a dataSource and no environment.',
      });
    };
    return id === undefined ? { managed: false, dataSource: refuse } : refuse();
  }
  const all = new Map(section.children(['environment']).map((reader) => [reader.required('id'), reader]));
  id ??= section.required('default');
  const environment = all.get(id);
  if (!environment) {
    throw section.error(
      `there is no environment '${id}'.${didYouMean(id, all.keys())}`,
      `Use one of: ${[...all.keys()].join(', ')}.`,
    );
  }
  const part = (name: string): ElementReader => {
    const [reader, second] = environment
      .children(['transactionManager', 'dataSource'])
      .filter(({ element }) => element.name === name);
    if (reader && !second) return reader;
    throw environment.error(`the environment '${id}' needs exactly one <${name}>.`, 'Give it one.');
  };
  const manager = part('transactionManager');
  manager.required('type');
  warnOf(manager, Object.keys(manager.properties()));
  return {
    managed: manager.oneOf('type', ['JDBC', 'MANAGED']) === 'MANAGED',
    dataSource: () => readDataSource(part('dataSource')),
  };
}

function readDataSource(reader: ElementReader): DataSourceOptions {
  const type = reader.required('type');
  if (!/^(UN)?POOLED$/i.test(type)) {
    throw reader.error(
      `the data source type '${type}' is not available.`,
      'Use POOLED, or give the builder a dataSource.',
    );
  }
  for (const property of reader.children(['property'])) checkProperty(property);
  const properties = reader.properties();
  const { url, username, password, poolMaximumActiveConnections: size, poolPingQuery } = properties;
  if (!url) throw reader.error("<dataSource> needs the property 'url'.", 'Add <property name="url" value="jdbc:…"/>.');
  warnOf(
    reader,
    INERT.filter((name) => name in properties),
  );
  const forDriver = Object.entries(properties).filter(([name]) => name.startsWith('driver.'));
  return {
    url,
    username: username || undefined,
    password: password || undefined,
    maximumPoolSize: size === undefined ? undefined : Number(size),
    connectionTestQuery: poolPingQuery,
    idleTimeout: /^UN/i.test(type) ? 1000 : undefined,
    dataSourceProperties: Object.fromEntries(forDriver.map(([name, value]) => [name.slice('driver.'.length), value])),
  };
}

function checkProperty(property: ElementReader): void {
  const name = property.required('name');
  const known = [...WORKING, ...INERT, 'driver'];
  if (!known.includes(name) && !name.startsWith('driver.')) {
    throw property.error(
      `a data source has no property '${name}'.${didYouMean(name, known)}`,
      "Correct it, or write 'driver.' before an option of the driver.",
    );
  }
  if (name === 'poolMaximumActiveConnections') property.integer('value');
  const placeholders = property.element.attributes.value?.match(/(?<!\\)\$\{[\w.-]+\}/g) ?? [];
  const missing = placeholders.find((text) => !Object.hasOwn(property.scope.variables, text.slice(2, -1)));
  if (missing && name !== 'driver') {
    throw property.error(
      `the data source's ${name} needs ${missing}, which has no value.`,
      "Give it in <properties>, or in the builder's properties.",
    );
  }
}

function warnOf({ place, element }: ElementReader, names: readonly string[]): void {
  if (names.length === 0) return;
  getLogger('vernal.mybatis').warnAt(
    place,
    `these properties of <${element.name}> have no effect: ${names.join(', ')}.`,
  );
}
