import { type AbstractClass, FactoryBean, getLogger, type Resource, ResourceLoader } from '@vernal/core';
import type { DataSource } from '@vernal/starter-jdbc';
import { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { Problems } from '../engine/model/problems.js';
import { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { findMapperProblems } from './find-mapper-problems.js';
import { missingProperty } from './missing-property.js';

const log = getLogger('vernal.mybatis');

export type SqlSessionFactoryBeanOptions = Partial<
  Pick<SqlSessionFactoryBean, 'dataSource' | 'configuration' | 'mapperLocations' | 'typeAliases' | 'mappers'>
>;

/**
 * Builds a SqlSessionFactory from mapper files.
 *
 * @example
 * @Bean()
 * sqlSessionFactory(dataSource: DataSource): SqlSessionFactoryBean {
 *   return new SqlSessionFactoryBean({ dataSource, mapperLocations: 'classpath:sql/*.xml' });
 * }
 */
export class SqlSessionFactoryBean extends FactoryBean<SqlSessionFactory> {
  /** Required. */
  dataSource?: DataSource;
  configuration?: MybatisConfiguration;
  /** Files, or patterns such as `classpath*:mapper/*.xml`. */
  mapperLocations?: string | readonly (string | Resource)[];
  /** Classes that XML may name. */
  typeAliases?: readonly AbstractClass[];
  /** Every mapper class that will use the factory. If given, they and all statements are checked as it is built. */
  mappers?: readonly AbstractClass[];
  #resourceLoader = new ResourceLoader();
  #factory: SqlSessionFactory | undefined;

  constructor(options: SqlSessionFactoryBeanOptions = {}) {
    super();
    Object.assign(this, options);
  }

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.#resourceLoader = resourceLoader;
  }

  /** Builds at start-up, so that a broken file is found then. */
  afterPropertiesSet(): void {
    this.getObject();
  }

  override getObjectType(): typeof SqlSessionFactory {
    return SqlSessionFactory;
  }

  getObject(): SqlSessionFactory {
    return (this.#factory ??= this.#build());
  }

  #build(): SqlSessionFactory {
    const dataSource = this.dataSource ?? missingProperty('SqlSessionFactoryBean', 'dataSource');
    const configuration = this.configuration ?? new MybatisConfiguration();
    for (const type of this.typeAliases ?? []) configuration.registerClass(type);
    const problems = new Problems();
    for (const file of this.#mapperFiles())
      problems.attempt(() => configuration.addMapperXml(file.readBytes(), file.name));
    // All that refers into a file that could not be read would look missing too.
    const unread = problems.all.some(({ code }) => code === 'VERNAL_MALFORMED_XML');
    for (const problem of this.mappers ? findMapperProblems(configuration, this.mappers) : []) {
      if (!(unread && problem.code.includes('_NO_SUCH_'))) problems.add(problem);
    }
    problems.throwIfAny();
    return new SqlSessionFactory(configuration, dataSource);
  }

  #mapperFiles(): Iterable<Resource> {
    const files = [this.mapperLocations ?? []].flat().flatMap((location) => {
      if (typeof location !== 'string') return location;
      const found = this.#resourceLoader.getResources(location);
      if (found.length === 0) log.warn(`No mapper file matches ${location}.`);
      return found;
    });
    return new Map(files.map((file) => [file.path, file])).values();
  }
}
