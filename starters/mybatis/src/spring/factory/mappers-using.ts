import { type AbstractClass, type ApplicationContext, BeanReference, type BeanType } from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { SqlSessionFactory } from '../../engine/index.js';

export interface KnownMappers {
  readonly types: readonly AbstractClass[];
  /** False where others may follow: they are lazy, or their definitions do not tell whose they are. */
  readonly complete: boolean;
}

/** The classes of the mapper beans on a factory, so that their mistakes come in one report with those of its files. */
export function mappersUsing(factory: string, context: ApplicationContext, mapperBean: BeanType): KnownMappers {
  const definitionOf = (name: string) => (context.containsBeanDefinition(name) ? context.getBeanDefinition(name) : {});
  const factories = context.getBeanNamesForType(SqlSessionFactory);
  /** Through a template, whose first argument is its factory. */
  const factoryOf = (reference: unknown, depth = 0): string | undefined => {
    if (!(reference instanceof BeanReference) || depth > 1) return undefined;
    const { target } = reference;
    const candidates = typeof target === 'string' ? [target] : context.getBeanNamesForType(target);
    const name = candidates.length === 1 ? candidates[0] : candidates.find((each) => definitionOf(each).primary);
    if (name === undefined) return undefined;
    const named = factories.find((each) => each === name || context.getAliases(each).includes(name));
    return named ?? factoryOf(definitionOf(name).args?.[0], depth + 1);
  };
  const mappers = context
    .getBeanNamesForType(mapperBean)
    .map((name) => name.replace(/^&/, ''))
    .filter((name) => context.containsBeanDefinition(name))
    .map((name) => {
      const { lazy, properties = {} } = definitionOf(name);
      const reference = properties.sqlSessionTemplate ?? properties.sqlSessionFactory;
      const owner = factories.length === 1 ? factories[0] : factoryOf(reference);
      return { owner, type: lazy || properties.addToConfig !== undefined ? undefined : context.getType(name) };
    });
  const own = mappers.filter(({ owner }) => owner === factory).map(({ type }) => type);
  const complete = factories.includes(factory) && mappers.every(({ owner }) => owner) && own.every(isClass);
  return { types: own.filter(isClass), complete };
}
