import { type AbstractClass, Resource, ResourceLoader } from '@vernal/core/support';
import { createDataSource, type DataSource } from '@vernal/starter-jdbc';
import path from 'node:path';
import type { MybatisConfigurationOptions } from '../configuration/configuration-options.js';
import { Problems } from '../model/problems.js';
import { addMapper } from '../session/add-mapper.js';
import { ManagedSqlSessionFactory } from '../session/managed-sql-session-factory.js';
import { SqlSessionFactory } from '../session/sql-session-factory.js';
import { bindNamespaceClasses } from './bind-namespace-classes.js';
import { ConfigFile } from './config-file.js';
import { loadMappers } from './load-mappers.js';
import { readConfiguration } from './read-configuration.js';
import { readEnvironment } from './read-environment.js';

/** What a config file leaves to its caller. */
export interface BuildOptions {
  /** The id of an `<environment>`, in place of the default one. */
  readonly environment?: string;
  /** Values for `${name}`. They win over the file's. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The class for each Java name. */
  readonly classes?: Readonly<Record<string, AbstractClass>>;
  /** Where a `resource` is looked for, before the config file's folder. Default: `resources`, then the working folder. */
  readonly classpath?: readonly string[];
  /** Used in place of the environment's. */
  readonly dataSource?: DataSource;
  /** Options that win over the file's, and those that it cannot give, such as `cacheFactory`. */
  readonly configuration?: MybatisConfigurationOptions;
}

/**
 * Makes a SqlSessionFactory from a mybatis-config.xml, with no application context.
 *
 * @example
 * const factory = await new SqlSessionFactoryBuilder().build('mybatis-config.xml', { environment: 'test' });
 * // …
 * await factory.dataSource.close();
 */
export class SqlSessionFactoryBuilder {
  /** `location` is on the classpath, an absolute path or a `file:` URL. Every mapper is checked; a failure leaves nothing open. */
  async build(location: string | URL, options: BuildOptions = {}): Promise<SqlSessionFactory> {
    const classpath = (options.classpath ?? ['resources', '.']).map((folder) => path.resolve(folder));
    const loader = new ResourceLoader({ classpath });
    const name = String(location);
    const file = new ConfigFile(
      path.isAbsolute(name) ? new Resource(name) : loader.getResource(name),
      loader,
      options.properties,
    );
    const environment = readEnvironment(file, options.environment);
    const dataSource = options.dataSource ?? (await createDataSource(environment.dataSource()));
    try {
      const { configuration, mappers } = await readConfiguration(file, {
        ...options,
        productName: dataSource.dialect.productName,
      });
      const unread = loadMappers(configuration, mappers.files).all;
      configuration.knownMappers.add(mappers.types);
      const unbound = mappers.types.flatMap((type) => addMapper(configuration, type).all);
      const others = bindNamespaceClasses(configuration, options.classes ?? {}, mappers.types);
      new Problems([...unread, ...unbound, ...others]).throwIfAny();
      return new (environment.managed ? ManagedSqlSessionFactory : SqlSessionFactory)(configuration, dataSource);
    } catch (error) {
      if (!options.dataSource) await dataSource.close();
      throw error;
    }
  }
}
