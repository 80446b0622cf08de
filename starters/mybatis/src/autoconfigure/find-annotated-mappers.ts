import { AutoConfigurationPackages } from '@vernal/autoconfigure';
import { type BeanDefinitionRegistry, bind, type Class, type ClassScanner, type Environment } from '@vernal/core';
import { mapperMetadataOf } from '../engine/mappers/decorators/mapper-metadata.js';
import { warnOfUnmarkedMappers } from './warn-of-unmarked-mappers.js';

/** The `@Mapper` classes in the application's folders that are not provided in another way. */
export async function findAnnotatedMappers(registry: BeanDefinitionRegistry, scanner: ClassScanner): Promise<Class[]> {
  const basePackages = AutoConfigurationPackages.get(registry);
  const classes = basePackages.length > 0 ? await scanner.scan({ basePackages }) : [];
  warnOfUnmarkedMappers(
    classes.filter((type) => !providerOf(type, registry)),
    classes,
  );
  return classes.filter((type) => mapperMetadataOf(type) && !providerOf(type, registry));
}

/** The name of the bean that supplies a mapper. A plain component, as `@Repository` makes it, has no working methods. */
export function providerOf(type: Class, registry: BeanDefinitionRegistry): string | undefined {
  return registry.getBeanNamesForType(type).find((name) => {
    if (!registry.containsBeanDefinition(name)) return true;
    const definition = registry.getBeanDefinition(name);
    return definition.type !== type || definition.factoryMethod || definition.supplier;
  });
}

export function isLazy(environment: Environment): boolean {
  return bind(environment, 'mybatis.lazy-initialization', Boolean) ?? false;
}
