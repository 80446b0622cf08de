import {
  type BeanDefinitionRegistry,
  type BeanType,
  type Class,
  type ConfigurationContext,
  type ImportBeanDefinitionRegistrar,
} from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { mapperMetadataOf } from '../engine/mappers/decorators/mapper-metadata.js';
import { definesMappers } from '../spring/scan/defines-mappers.js';
import { registerMappers } from '../spring/scan/register-mappers.js';
import { findAnnotatedMappers, isLazy } from './find-annotated-mappers.js';

/** Makes a bean of each `@Mapper` class in the application's folders, unless the application defines mappers itself. */
export class AutoConfiguredMapperScanner implements ImportBeanDefinitionRegistrar {
  wouldRegister(type: BeanType): boolean {
    return isClass(type) && mapperMetadataOf(type) !== undefined;
  }

  async registerBeanDefinitions(
    _importing: Class,
    registry: BeanDefinitionRegistry,
    { scanner, environment }: ConfigurationContext,
  ): Promise<void> {
    if (definesMappers(registry)) return;
    registerMappers(registry, await findAnnotatedMappers(registry, scanner), { lazy: isLazy(environment) });
  }
}
