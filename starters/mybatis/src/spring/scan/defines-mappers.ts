import type { BeanDefinitionRegistry } from '@vernal/core';
import { MapperFactoryBean } from '../mapper-factory-bean.js';
import { hasMapperScan } from './mapper-scan.js';
import { MapperScannerConfigurer } from './mapper-scanner-configurer.js';

/** Whether there is a `@MapperScan`, a MapperScannerConfigurer or a MapperFactoryBean. Ask before registering any. */
export function definesMappers(registry: BeanDefinitionRegistry): boolean {
  return (
    hasMapperScan(registry) ||
    registry.containsBean(MapperScannerConfigurer) ||
    registry.containsBean(MapperFactoryBean)
  );
}
