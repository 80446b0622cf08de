import {
  type AbstractClass,
  type ApplicationContext,
  type BeanDefinitionRegistry,
  BeanDefinitionRegistryPostProcessor,
  ClassScanner,
} from '@vernal/core';
import type { SqlSessionFactory } from '../../engine/session/sql-session-factory.js';
import { missingProperty } from '../missing-property.js';
import type { SqlSessionTemplate } from '../sql-session-template.js';
import type { MapperScanOptions } from './mapper-scan-options.js';
import { scanMappers } from './scan-mappers.js';

export type MapperScannerConfigurerOptions = Partial<
  Omit<MapperScannerConfigurer, 'setBeanName' | 'setApplicationContext' | 'postProcessBeanDefinitionRegistry'>
>;

/**
 * `@MapperScan` as a bean, for XML or a static `@Bean` method.
 *
 * @example
 * @Bean()
 * static mappers(): MapperScannerConfigurer {
 *   return new MapperScannerConfigurer({ basePackage: 'com.example.mapper' });
 * }
 */
export class MapperScannerConfigurer extends BeanDefinitionRegistryPostProcessor {
  static readonly classProperties: readonly string[] = ['annotationClass', 'markerInterface', 'mapperFactoryBeanClass'];

  /** Folders, separated by commas, semicolons or white space. Required. */
  basePackage?: string;
  annotationClass?: MapperScanOptions['annotationClass'];
  markerInterface?: AbstractClass;
  nameGenerator?: MapperScanOptions['nameGenerator'];
  mapperFactoryBeanClass?: MapperScanOptions['factoryBean'];
  sqlSessionFactoryBeanName?: string;
  sqlSessionTemplateBeanName?: string;
  /** Prefer the name: this has the factory created before any post-processor is at work. */
  sqlSessionFactory?: SqlSessionFactory;
  /** Prefer the name, as for the factory. */
  sqlSessionTemplate?: SqlSessionTemplate;
  lazyInitialization?: boolean | string;
  /** Placeholders are always resolved. */
  processPropertyPlaceHolders = true;
  #name = '';
  #context: ApplicationContext | undefined;

  constructor(options: MapperScannerConfigurerOptions = {}) {
    super();
    Object.assign(this, options);
  }

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  async postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Promise<void> {
    const context = this.#context ?? missingProperty('MapperScannerConfigurer', 'applicationContext');
    const { annotationClass, markerInterface, nameGenerator, lazyInitialization } = this;
    const { sqlSessionFactory, sqlSessionTemplate } = this;
    await scanMappers(
      registry,
      { scanner: context.getBean(ClassScanner), environment: context.environment, root: context.root },
      {
        place: `the MapperScannerConfigurer '${this.#name}'`,
        basePackages: this.basePackage ?? missingProperty('MapperScannerConfigurer', 'basePackage'),
        annotationClass,
        markerInterface,
        nameGenerator,
        lazyInitialization,
        factoryBean: this.mapperFactoryBeanClass,
        sqlSessionFactoryRef: this.sqlSessionFactoryBeanName,
        sqlSessionTemplateRef: this.sqlSessionTemplateBeanName,
        target: sqlSessionTemplate ? { sqlSessionTemplate } : sqlSessionFactory && { sqlSessionFactory },
      },
    );
  }
}
