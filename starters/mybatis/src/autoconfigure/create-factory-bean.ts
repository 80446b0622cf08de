import {
  ApplicationContext,
  type BeanFactory,
  type BeanType,
  Environment,
  type Resource,
  ResourceLoader,
} from '@vernal/core';
import { relaxedName } from '@vernal/core/support';
import type { DataSource } from '@vernal/starter-jdbc';
import {
  DatabaseIdProvider,
  Interceptor,
  LanguageDriver,
  type MybatisConfiguration,
  TypeHandler,
} from '../engine/index.js';
import { ConfigurationCustomizer } from '../spring/factory/configuration-customizer.js';
import type { SqlSessionFactoryBeanOptions } from '../spring/factory/factory-options.js';
import { findMapperFiles } from '../spring/factory/find-mapper-files.js';
import { JavaClasses } from '../spring/factory/java-classes.js';
import { SqlSessionFactoryBean } from '../spring/sql-session-factory-bean.js';
import type { MybatisDataSource } from './mybatis-data-sources.js';
import { MybatisProperties } from './mybatis-properties.js';
import { readConfigurationKeys } from './read-configuration-keys.js';
import { SqlSessionFactoryBeanCustomizer } from './sql-session-factory-bean-customizer.js';
import { warnOfIdleExtensions } from './warn-of-idle-extensions.js';

const DEFAULT_LOCATIONS = ['classpath*:mapper/**/*.xml', 'classpath*:mappers/**/*.xml'];

/** A factory bean from `mybatis.*` and the application's beans. */
export async function createFactoryBean(
  beans: BeanFactory,
  dataSource: DataSource,
  source?: MybatisDataSource,
): Promise<SqlSessionFactoryBean> {
  const all = async <T>(type: BeanType<T>): Promise<T[]> => [...(await beans.getBeansOfTypeAsync(type)).values()];
  const javaClasses = (await all(JavaClasses)).flatMap(({ byName }) => Object.entries(byName));
  const handlers = await beans.getBeansOfTypeAsync(TypeHandler);
  const drivers = await beans.getBeansOfTypeAsync(LanguageDriver);
  const factoryBean: SqlSessionFactoryBean = new SqlSessionFactoryBean({
    dataSource,
    ...optionsOf(await beans.getBeanAsync(MybatisProperties), source, beans),
    plugins: await all(Interceptor),
    typeHandlers: [...handlers.values()].filter((handler) => handler.constructor !== Object),
    scriptingLanguageDrivers: [...drivers.values()],
    databaseIdProvider: beans.containsBean(DatabaseIdProvider)
      ? await beans.getBeanAsync(DatabaseIdProvider)
      : undefined,
    configurationCustomizers: [
      { customize: nameBeans },
      ...(await all(ConfigurationCustomizer)),
      { customize: (configuration) => warnOfIdleExtensions(beans.getBean(ApplicationContext), configuration) },
    ],
    javaClasses: javaClasses.length > 0 ? Object.fromEntries(javaClasses) : undefined,
  });
  function nameBeans(configuration: MybatisConfiguration): void {
    for (const [name, handler] of handlers)
      if (handler.constructor === Object) configuration.registerTypeHandler(handler, { name });
    for (const [name, driver] of drivers) configuration.registerLanguageDriver(driver, name);
    // As in Spring Boot, an only driver is the default one.
    const [only, second] = drivers.values();
    const chosen = factoryBean.defaultScriptingLanguageDriver ?? configuration.settings.defaultScriptingLanguage;
    if (only && !second && !chosen) configuration.setDefaultLanguageDriver(only);
  }
  for (const customizer of await all(SqlSessionFactoryBeanCustomizer)) await customizer.customize(factoryBean);
  return factoryBean;
}

function optionsOf(
  shared: MybatisProperties,
  source: MybatisDataSource | undefined,
  beans: BeanFactory,
): SqlSessionFactoryBeanOptions {
  const environment = beans.getBean(Environment);
  const own =
    source && Object.entries(shared.datasources).find(([name]) => relaxedName(name) === relaxedName(source.name))?.[1];
  const common = readConfigurationKeys(shared, 'mybatis', environment);
  const specific = own && readConfigurationKeys(own, source.prefix, environment);
  const configLocation = own?.configLocation || (specific ? undefined : shared.configLocation) || undefined;
  const variables = { ...common?.variables, ...specific?.variables };
  return {
    configLocation,
    configuration: configLocation ? undefined : { ...common, ...specific, variables },
    configurationProperties: { ...shared.configurationProperties, ...own?.configurationProperties },
    mapperLocations: own?.mapperLocations ?? unclaimedFiles(shared, beans.getBean(ResourceLoader)),
    typeAliasesPackage: own?.typeAliasesPackage ?? shared.typeAliasesPackage,
    typeAliasesSuperType: own?.typeAliasesSuperType ?? shared.typeAliasesSuperType,
    defaultScriptingLanguageDriver: own?.defaultScriptingLanguageDriver ?? shared.defaultScriptingLanguageDriver,
    typeHandlersPackage: own?.typeHandlersPackage ?? shared.typeHandlersPackage,
  };
}

/** The default locations leave out the files that a data source has named as its own, and warn of nothing. */
function unclaimedFiles(
  { mapperLocations, datasources }: MybatisProperties,
  resources: ResourceLoader,
): readonly (string | Resource)[] {
  if (mapperLocations) return mapperLocations;
  const find = (locations: string[] | undefined) => findMapperFiles(locations, resources, () => {});
  const inUse = DEFAULT_LOCATIONS.filter((pattern) => find([pattern]).length > 0);
  const claimed = Object.values(datasources).flatMap((source) => find(source.mapperLocations).map(({ path }) => path));
  // Patterns, where they will do, let a reload see new files.
  return claimed.length === 0 ? inUse : find(inUse).filter(({ path }) => !claimed.includes(path));
}
