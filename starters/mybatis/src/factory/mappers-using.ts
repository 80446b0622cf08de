import { type AbstractClass, type ApplicationContext, BeanReference, type BeanType } from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { SqlSessionFactory } from '../engine/index.js';

export interface KnownMappers {
  readonly types: readonly AbstractClass[];
  /** False where others may follow: they are lazy, or their definitions do not tell whose they are. */
  readonly complete: boolean;
}

/** The classes of the mapper beans on a factory, so that their mistakes come in one report with those of its files. */
export function mappersUsing(factory: string, context: ApplicationContext, mapperBean: BeanType): KnownMappers {
  const definitionOf = (name: string) => (context.containsBeanDefinition(name) ? context.getBeanDefinition(name) : {});
  const leadsHere = (reference: unknown, depth = 0): boolean => {
    if (!(reference instanceof BeanReference) || depth > 1) return false;
    const { target } = reference;
    const candidates = typeof target === 'string' ? [target] : context.getBeanNamesForType(target);
    const name = candidates.length === 1 ? candidates[0] : candidates.find((each) => definitionOf(each).primary);
    if (name === undefined) return false;
    if (name === factory || context.getAliases(factory).includes(name)) return true;
    return leadsHere(definitionOf(name).args?.[0], depth + 1);
  };
  const isOnly = context.getBeanNamesForType(SqlSessionFactory).join() === factory;
  const names = context
    .getBeanNamesForType(mapperBean)
    .map((name) => name.replace(/^&/, ''))
    .filter((name) => context.containsBeanDefinition(name));
  const types = names
    .filter((name) => {
      const { lazy, properties = {} } = definitionOf(name);
      if (lazy || properties.addToConfig !== undefined) return false;
      return isOnly || leadsHere(properties.sqlSessionTemplate ?? properties.sqlSessionFactory);
    })
    .map((name) => context.getType(name))
    .filter(isClass);
  return { types, complete: isOnly && types.length === names.length };
}
