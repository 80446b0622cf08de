import { type AbstractClass, type BeanDefinitionRegistry, type Class, getLogger } from '@vernal/core';
import { describeClass, diagnosisOf } from '@vernal/core/support';
import { MybatisError } from '../../engine/model/mybatis-error.js';
import { MapperFactoryBean } from '../mapper-factory-bean.js';
import { type MapperTarget, wiringOf } from './mapper-wiring.js';

export type { MapperTarget };

export interface MapperRegistration {
  /** By default, the only or primary template, else the only or primary factory. */
  readonly target?: MapperTarget;
  readonly factoryBean?: Class<MapperFactoryBean>;
  readonly nameOf?: (type: AbstractClass) => string;
  readonly lazy?: boolean;
}

const log = getLogger('vernal.mybatis');

/** Defines a bean for each mapper class. All that are registered this way, and are not lazy, are checked together. */
export function registerMappers(
  registry: BeanDefinitionRegistry,
  mappers: readonly AbstractClass[],
  { target, factoryBean = MapperFactoryBean, nameOf = beanName, lazy }: MapperRegistration = {},
): void {
  const names = mappers.flatMap((type) => {
    const name = nameOf(type);
    if (!makeRoom(registry, name, type)) return [];
    registry.registerBeanDefinition(name, {
      type: factoryBean,
      objectType: type,
      properties: { mapperInterface: type },
      lazy: lazy || undefined,
      source: () => describeClass(type),
    });
    return name;
  });
  wiringOf(registry).push({ names, target });
}

/** Whether the name is free for the mapper. */
function makeRoom(registry: BeanDefinitionRegistry, name: string, type: AbstractClass): boolean {
  if (!registry.containsBeanDefinition(name)) return true;
  const existing = registry.getBeanDefinition(name);
  // @Repository has made an ordinary component of it, whose methods could not run.
  if (existing.type === type && !existing.factoryMethod && !existing.supplier) {
    registry.removeBeanDefinition(name);
    return true;
  }
  if (existing.objectType === type || existing.type === type) {
    log.diagnose(
      `${describeClass(type)} is the bean '${name}' already, so a second scan leaves it as it is.`,
      diagnosisOf(type),
    );
    return false;
  }
  const other = existing.objectType ?? existing.type;
  const owner = typeof other === 'function' ? describeClass(other as AbstractClass) : 'another bean';
  throw new MybatisError('VERNAL_MAPPER_NAME_TAKEN', `${describeClass(type)} and ${owner} are both named '${name}'.`, {
    diagnosis: diagnosisOf(type),
    action: 'Rename one of them, or give the scan a nameGenerator.',
  });
}

/** Spring's rule: `URLMapper` stays as it is. */
function beanName({ name }: AbstractClass): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}
