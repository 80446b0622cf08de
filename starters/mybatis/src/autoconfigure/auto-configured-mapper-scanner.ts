import { AutoConfigurationPackages } from '@vernal/autoconfigure';
import {
  type BeanDefinitionRegistry,
  BeanReference,
  type BeanType,
  type Class,
  type ConfigurationContext,
  type ImportBeanDefinitionRegistrar,
} from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { mapperMetadataOf } from '../engine/mappers/mapper-metadata.js';
import { MapperFactoryBean } from '../spring/mapper-factory-bean.js';
import { registerMappers } from '../spring/register-mappers.js';
import { SqlSessionTemplate } from '../spring/sql-session-template.js';

/** Makes a bean of each `@Mapper` class in the application's folders, unless the application defines mappers itself. */
export class AutoConfiguredMapperScanner implements ImportBeanDefinitionRegistrar {
  wouldRegister(type: BeanType): boolean {
    return isClass(type) && mapperMetadataOf(type) !== undefined;
  }

  async registerBeanDefinitions(
    _importing: Class,
    registry: BeanDefinitionRegistry,
    { scanner }: ConfigurationContext,
  ): Promise<void> {
    if (registry.containsBean(MapperFactoryBean)) return;
    const basePackages = AutoConfigurationPackages.get(registry);
    const classes = basePackages.length > 0 ? await scanner.scan({ basePackages }) : [];
    const mappers = classes.filter((type) => mapperMetadataOf(type) && !registry.containsBean(type));
    registerMappers(registry, mappers, new BeanReference(SqlSessionTemplate), 'mybatisMapperCheck');
  }
}
