import { type AbstractClass, type BeanDefinitionRegistry, type BeanReference } from '@vernal/core';
import { describeClass } from '@vernal/core/support';
import { Problems } from '../engine/model/problems.js';
import { findMapperProblems } from './find-mapper-problems.js';
import { MapperFactoryBean } from './mapper-factory-bean.js';
import type { SqlSessionTemplate } from './sql-session-template.js';

/** Created before any of its mappers, so that the first broken one does not hide the others. */
class MapperCheck {
  constructor(template: SqlSessionTemplate, mappers: readonly AbstractClass[]) {
    new Problems(findMapperProblems(template.configuration, mappers)).throwIfAny();
  }
}

/** Defines a bean for each mapper class. `checkName` names the bean that checks them all. */
export function registerMappers(
  registry: BeanDefinitionRegistry,
  mappers: readonly AbstractClass[],
  template: BeanReference,
  checkName: string,
): void {
  registry.registerBeanDefinition(checkName, { type: MapperCheck, args: [template, mappers] });
  for (const type of mappers) {
    registry.registerBeanDefinition(beanName(type.name), {
      type: MapperFactoryBean,
      objectType: type,
      args: [{ mapperInterface: type }],
      properties: { sqlSessionTemplate: template },
      dependsOn: [checkName],
      source: () => describeClass(type),
    });
  }
}

/** Spring's rule: `URLMapper` stays as it is. */
function beanName(className: string): string {
  return /^\p{Lu}{2}/u.test(className) ? className : className.charAt(0).toLowerCase() + className.slice(1);
}
