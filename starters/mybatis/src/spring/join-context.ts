import type { AbstractClass, ApplicationContext } from '@vernal/core';
import { isClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';

/** Lets the configuration's annotations name the mappers of this context, and of no other. */
export function joinContext(configuration: MybatisConfiguration, context: ApplicationContext | undefined): void {
  if (!context) return;
  configuration.knownMappers.ofContext ??= () => beanClassesOf(context);
}

export function beanClassesOf(context: ApplicationContext): AbstractClass[] {
  const own = context.getBeanDefinitionNames().map((name) => context.getType(name));
  return [...own.filter(isClass), ...(context.parent ? beanClassesOf(context.parent) : [])];
}
