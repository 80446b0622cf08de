import type { AbstractClass, Class } from '@vernal/core';
import type { MapperFactoryBean } from '../mapper-factory-bean.js';

type NameOf = (mapper: AbstractClass) => string;

/** Names a mapper's bean: a function, or an object or a class with `generateBeanName`. */
export type MapperNameGenerator = NameOf | { generateBeanName: NameOf } | Class<{ generateBeanName: NameOf }>;

/** Texts may hold `${…}` placeholders. */
export interface MapperScanOptions {
  /** Folders, with dots or slashes. With neither this nor `basePackageClasses`, the decorated class's folder. */
  readonly basePackages?: string | readonly string[];
  /** The same as `basePackages`. */
  readonly value?: string | readonly string[];
  /** The folders of these decorated classes. */
  readonly basePackageClasses?: readonly AbstractClass[];
  /** Takes the mappers with this decorator: `Mapper`, `Repository`, or one made by `defineAnnotation`. */
  readonly annotationClass?: (...args: never[]) => unknown;
  /** Takes the mappers that extend this class. With `annotationClass`, either is enough. */
  readonly markerInterface?: AbstractClass;
  readonly nameGenerator?: MapperNameGenerator;
  /** A subclass of MapperFactoryBean that makes each mapper. */
  readonly factoryBean?: Class<MapperFactoryBean>;
  /** A bean's name. By default, the only or primary template, else the only or primary factory. */
  readonly sqlSessionFactoryRef?: string;
  /** A bean's name. It wins over `sqlSessionFactoryRef`. */
  readonly sqlSessionTemplateRef?: string;
  /** Each mapper is loaded and checked when it is first needed. */
  readonly lazyInitialization?: boolean | string;
}
