import type { AbstractClass, ClassScanner, ResourceLoader } from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { MybatisConfiguration, type MybatisConfigurationOptions, MybatisError } from '../../engine/index.js';
import { ConfigFile } from '../../engine/standalone/config-file.js';
import { readConfiguration } from '../../engine/standalone/read-configuration.js';
import type { FoundMappers } from '../../engine/standalone/read-mappers.js';
import { registerJavaNames } from '../../engine/standalone/read-types.js';
import { enumsAmong } from './enums-among.js';
import type { SqlSessionFactoryBeanOptions } from './factory-options.js';

export interface OpenedConfiguration {
  readonly configuration: MybatisConfiguration;
  /** Those that a config file lists. */
  readonly mappers?: FoundMappers;
}

/** The configuration of a factory, with no mappers yet. Only a config file makes it wait. */
export function openConfiguration(
  options: SqlSessionFactoryBeanOptions,
  databaseId: string | undefined,
  resources: ResourceLoader,
  scanner: () => ClassScanner,
): OpenedConfiguration | Promise<OpenedConfiguration> {
  const { configuration: given, configLocation, javaClasses = {} } = options;
  if (given && configLocation) {
    const message = 'A SqlSessionFactoryBean cannot have both configuration and configLocation.';
    throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, { action: 'Keep the settings in one of the two.' });
  }
  const classes = Object.fromEntries(
    Object.entries(javaClasses).filter((entry): entry is [string, AbstractClass] => isClass(entry[1])),
  );
  const own = ownOptions(options, databaseId);
  const custom = (options.configurationCustomizers ?? []).map((customizer) => customizer.options?.() ?? {});
  if (configLocation) {
    const resource = typeof configLocation === 'string' ? resources.getResource(configLocation) : configLocation;
    if (!resource.exists()) {
      const message = `There is no MyBatis config file ${resource.name}: ${resource.path} does not exist.`;
      throw new MybatisError('VERNAL_NO_SUCH_RESOURCE', message, {
        action: 'Create the file, or correct the config location.',
      });
    }
    const configuration = merge([own, ...custom]);
    const file = new ConfigFile(resource, resources, configuration.variables);
    return readConfiguration(file, {
      productName: options.dataSource?.dialect.productName,
      classes,
      enums: enumsAmong(javaClasses),
      scanPackage: (basePackages) => scanner().scan({ basePackages }),
      configuration,
    });
  }
  const configuration =
    given instanceof MybatisConfiguration
      ? amend(given, merge([own, ...custom]))
      : new MybatisConfiguration(merge([toRecord(given ?? {}), own, ...custom]));
  registerJavaNames(configuration, classes);
  return { configuration };
}

function ownOptions(
  options: SqlSessionFactoryBeanOptions,
  databaseId: string | undefined,
): MybatisConfigurationOptions {
  const { configurationProperties: properties, javaClasses, plugins, objectFactory, cacheFactory } = options;
  const variables = properties && (toRecord(properties) as Record<string, string>);
  return { variables, databaseId, staticFunctions: javaClasses, plugins, objectFactory, cacheFactory };
}

/** XML gives a Map. */
const toRecord = (entries: object): object => (entries instanceof Map ? Object.fromEntries(entries) : entries);

/** The later wins, but lists and records add up. */
function merge(layers: readonly MybatisConfigurationOptions[]): MybatisConfigurationOptions {
  const merged: Record<string, unknown> = {};
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer))) {
    const earlier = merged[name];
    if (value === undefined) continue;
    if (Array.isArray(earlier) && Array.isArray(value)) merged[name] = [...earlier, ...value];
    else if (name === 'variables' || name === 'staticFunctions') merged[name] = { ...(earlier as object), ...value };
    else merged[name] = value;
  }
  return merged;
}

function amend(configuration: MybatisConfiguration, options: MybatisConfigurationOptions): MybatisConfiguration {
  const { variables, plugins = [], objectFactory, databaseId = configuration.databaseId, ...rest } = options;
  const fixed = [...Object.keys(rest), ...(databaseId === configuration.databaseId ? [] : ['databaseId'])];
  if (fixed.length > 0) {
    const message = `A SqlSessionFactoryBean cannot change ${fixed.join(' or ')} in a MybatisConfiguration that exists already.`;
    throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, {
      action: 'Give configuration as the options alone, without new MybatisConfiguration().',
    });
  }
  Object.assign(configuration.variables, variables);
  if (objectFactory) configuration.types.objectFactory = objectFactory;
  for (const plugin of plugins) configuration.addInterceptor(plugin);
  return configuration;
}
