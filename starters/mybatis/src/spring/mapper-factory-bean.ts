import { type AbstractClass, FactoryBean } from '@vernal/core';
import type { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { missingProperty } from './missing-property.js';
import { SqlSessionTemplate } from './sql-session-template.js';

export type MapperFactoryBeanOptions<T extends object> = Partial<
  Pick<MapperFactoryBean<T>, 'mapperInterface' | 'sqlSessionFactory' | 'sqlSessionTemplate'>
>;

/**
 * Makes a bean of one mapper class.
 *
 * @example
 * @Bean({ objectType: BookMapper })
 * bookMapper(sqlSessionFactory: SqlSessionFactory): MapperFactoryBean<BookMapper> {
 *   return new MapperFactoryBean({ mapperInterface: BookMapper, sqlSessionFactory });
 * }
 */
export class MapperFactoryBean<T extends object = object> extends FactoryBean<T> {
  /** The mapper class. Required. */
  mapperInterface?: AbstractClass<T>;
  sqlSessionFactory?: SqlSessionFactory;
  /** Wins over `sqlSessionFactory`. One of the two is required. */
  sqlSessionTemplate?: SqlSessionTemplate;

  constructor(options: MapperFactoryBeanOptions<T> = {}) {
    super();
    Object.assign(this, options);
  }

  /** Binds at start-up, so that a broken method is found then. */
  afterPropertiesSet(): void {
    this.getObject();
  }

  getObject(): T {
    const type = this.mapperInterface ?? missingProperty('MapperFactoryBean', 'mapperInterface');
    this.sqlSessionTemplate ??= new SqlSessionTemplate(
      this.sqlSessionFactory ?? missingProperty('MapperFactoryBean', 'sqlSessionFactory or sqlSessionTemplate'),
    );
    return this.sqlSessionTemplate.getMapper(type);
  }
}
