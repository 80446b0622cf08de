import {
  type BeanDefinitionRegistry,
  type Class,
  type ConfigurationContext,
  defineAnnotation,
  Import,
} from '@vernal/core';
import { describeClass } from '@vernal/core/support';
import type { MapperScanOptions } from './mapper-scan-options.js';
import { scanMappers } from './scan-mappers.js';

const scanned = new WeakMap<BeanDefinitionRegistry, Set<Class>>();

class MapperScannerRegistrar {
  async registerBeanDefinitions(
    from: Class,
    registry: BeanDefinitionRegistry,
    context: ConfigurationContext,
  ): Promise<void> {
    const done = scanned.get(registry) ?? new Set();
    if (done.has(from)) return;
    scanned.set(registry, done.add(from));
    for (const options of MapperScan.valuesOn(from))
      await scanMappers(registry, context, { ...options, from, place: `@MapperScan on ${describeClass(from)}` });
  }
}

/**
 * Makes a bean of each mapper in some folders, with or without `@Mapper`. It can be repeated.
 *
 * @example
 * @MapperScan('com.example.mapper')
 * @MapperScan({ basePackages: 'reports', sqlSessionFactoryRef: 'reportsSqlSessionFactory' })
 * @SpringBootApplication()
 * class ShopApplication {}
 */
export const MapperScan = defineAnnotation<MapperScanOptions, [given?: string | readonly string[] | MapperScanOptions]>(
  'MapperScan',
  {
    on: ['class'],
    value: (given = {}) =>
      typeof given === 'string' || Array.isArray(given) ? { basePackages: given } : (given as MapperScanOptions),
    composes: () => [Import(MapperScannerRegistrar)],
  },
);

export function hasMapperScan(registry: BeanDefinitionRegistry): boolean {
  return scanned.has(registry);
}
