import path from 'node:path';
import {
  type AbstractClass,
  type BeanDefinitionRegistry,
  BeanReference,
  type ClassScanner,
  type Environment,
  getLogger,
} from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { MybatisError } from '../../engine/model/mybatis-error.js';
import { MapperFactoryBean } from '../mapper-factory-bean.js';
import type { MapperNameGenerator, MapperScanOptions } from './mapper-scan-options.js';
import { type MapperTarget, registerMappers } from './register-mappers.js';
import { selectMappers } from './select-mappers.js';

export interface MapperScanRequest extends MapperScanOptions {
  /** Who asks, for messages: `@MapperScan on App`, or a property's key. */
  readonly place: string;
  /** The class that the folders are relative to; the main class by default. */
  readonly from?: AbstractClass;
  /** The factory or template itself, in place of a name. */
  readonly target?: MapperTarget;
}

const log = getLogger('vernal.mybatis');

/** Makes a bean of each mapper in some folders, and warns if there is none. A ConfigurationContext is a `context`. */
export async function scanMappers(
  registry: BeanDefinitionRegistry,
  { scanner, environment, root }: { scanner: ClassScanner; environment: Environment; root?: string },
  request: MapperScanRequest,
): Promise<AbstractClass[]> {
  const { place, from, basePackageClasses = [], factoryBean } = request;
  const text = (value: string | boolean | undefined) => environment.resolvePlaceholders(String(value ?? '')).trim();
  const lazy = text(request.lazyInitialization).toLowerCase();
  if (!['', 'true', 'false'].includes(lazy)) throw badScan(`lazyInitialization of ${place}`, 'true or false');
  if (factoryBean && factoryBean !== MapperFactoryBean && !(factoryBean.prototype instanceof MapperFactoryBean))
    throw badScan(`factoryBean of ${place}`, 'a subclass of MapperFactoryBean');

  const basePackages = [request.value ?? [], request.basePackages ?? []].flat();
  const folders = [...basePackages.map(text), ...basePackageClasses.map(({ name }) => `the folder of ${name}`)];
  // A placeholder that is empty must not turn into a scan of everything.
  const isBlank = folders.length > 0 && !folders.some(Boolean);
  const classes = isBlank ? [] : await scanner.scan({ basePackages, basePackageClasses, from });
  if (classes.length === 0 && root && !from) {
    // A context made of XML alone has no main class to start from.
    const names = basePackages.flatMap((each) => text(each).match(/[^,;\s]+/g) ?? []);
    const built = names.map((name) => path.join(root, 'dist', name.includes('/') ? name : name.replaceAll('.', '/')));
    if (built.length > 0) classes.push(...(await scanner.scan({ basePackages: built })));
  }
  const mappers = selectMappers(classes, request, place);
  if (mappers.length === 0)
    log.warn(
      `No MyBatis mapper was found in '${folders.join(', ') || '.'}' by ${place}. Check its folders and filters.`,
    );

  const [template, factory] = [request.sqlSessionTemplateRef, request.sqlSessionFactoryRef].map(text);
  if (template && factory) log.warn(`${place} names both a template and a factory. The factory is ignored.`);
  let { target } = request;
  if (template) target = { sqlSessionTemplate: new BeanReference(template) };
  else if (factory) target = { sqlSessionFactory: new BeanReference(factory) };
  const nameOf = request.nameGenerator && namer(request.nameGenerator);
  registerMappers(registry, mappers, { target, factoryBean, nameOf, lazy: lazy === 'true' });
  return mappers;
}

function namer(given: MapperNameGenerator): (type: AbstractClass) => string {
  const generator = isClass(given) && 'generateBeanName' in given.prototype ? new given() : given;
  if (typeof generator === 'function') return generator as (type: AbstractClass) => string;
  return (type) => (generator as { generateBeanName(type: AbstractClass): string }).generateBeanName(type);
}

function badScan(option: string, wanted: string): Error {
  return new MybatisError('VERNAL_BAD_MAPPER_SCAN', `The ${option} is not ${wanted}.`, { action: `Give ${wanted}.` });
}
