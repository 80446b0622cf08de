import { type AbstractClass, type ApplicationContext, FactoryBean, ResourceLoader } from '@vernal/core';
import { isClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { Problems } from '../engine/model/problems.js';
import { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { joinContext } from './join-context.js';
import { loadMapperXml } from './load-mapper-xml.js';
import { missingProperty } from './missing-property.js';
import { SqlSessionTemplate } from './sql-session-template.js';

export type MapperFactoryBeanOptions<T extends object> = Partial<
  Pick<MapperFactoryBean<T>, 'mapperInterface' | 'sqlSessionFactory' | 'sqlSessionTemplate' | 'addToConfig'>
>;

const withAllFiles = new WeakSet<MybatisConfiguration>();

/**
 * Makes a bean of one mapper class, and loads the XML that lies beside it.
 *
 * @example
 * @Bean({ objectType: BookMapper })
 * bookMapper(sqlSessionFactory: SqlSessionFactory): MapperFactoryBean<BookMapper> {
 *   return new MapperFactoryBean({ mapperInterface: BookMapper, sqlSessionFactory });
 * }
 */
export class MapperFactoryBean<T extends object = object> extends FactoryBean<T> {
  static readonly classProperties: readonly string[] = ['mapperInterface'];
  static readonly objectTypeProperty: string = 'mapperInterface';

  /** The mapper class. Required. */
  mapperInterface?: AbstractClass<T>;
  sqlSessionFactory?: SqlSessionFactory;
  /** Wins over `sqlSessionFactory`. One of the two is required. */
  sqlSessionTemplate?: SqlSessionTemplate;
  /** `false` leaves the XML beside the mapper unread. */
  addToConfig = true;
  #context: ApplicationContext | undefined;

  constructor(options: MapperFactoryBeanOptions<T> | AbstractClass<T> = {}) {
    super();
    Object.assign(this, typeof options === 'function' ? { mapperInterface: options } : options);
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  /** Binds at start-up, so that a broken method is found then. */
  afterPropertiesSet(): void {
    this.#bind();
  }

  getObject(): T {
    return this.#bind();
  }

  #bind(): T {
    const type = this.mapperInterface ?? missingProperty('MapperFactoryBean', 'mapperInterface');
    this.sqlSessionTemplate ??= new SqlSessionTemplate(
      this.sqlSessionFactory ?? missingProperty('MapperFactoryBean', 'sqlSessionFactory or sqlSessionTemplate'),
    );
    const { configuration } = this.sqlSessionTemplate;
    joinContext(configuration, this.#context);
    if (this.addToConfig) this.#loadXml(type, configuration);
    return this.sqlSessionTemplate.getMapper(type);
  }

  #loadXml(type: AbstractClass, configuration: MybatisConfiguration): void {
    const context = this.#context;
    const files = context ?? { root: process.cwd(), resourceLoader: new ResourceLoader({ classpath: ['resources'] }) };
    // This file may refer to that of a mapper whose turn has not come. What is wrong with those is for them to report.
    if (context && !withAllFiles.has(configuration) && context.getBeanNamesForType(SqlSessionFactory).length === 1)
      loadMapperXml(configuration, eagerMappers(context), files, new Problems());
    withAllFiles.add(configuration);
    const problems = new Problems();
    loadMapperXml(configuration, [type], files, problems);
    problems.throwIfAny();
  }
}

/** The classes of a context's mapper beans, but for the lazy ones and those that keep their XML out. */
function eagerMappers(context: ApplicationContext): AbstractClass[] {
  return context
    .getBeanNamesForType(MapperFactoryBean)
    .map((name) => name.replace(/^&/, ''))
    .filter((name) => context.containsBeanDefinition(name))
    .filter((name) => {
      const { lazy, properties } = context.getBeanDefinition(name);
      return !lazy && properties?.addToConfig === undefined;
    })
    .map((name) => context.getType(name))
    .filter(isClass);
}
