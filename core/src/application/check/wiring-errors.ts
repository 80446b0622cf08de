import { planArguments } from '../../beans/creation/state/plan-arguments.js';
import type { DefaultBeanFactory } from '../../beans/default-bean-factory.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import type { Dependency } from '../../beans/injection/dependency.js';
import { constructorPoints, memberInjections, methodPoints } from '../../beans/injection/injection-points.js';
import { type AbstractClass, type AnyFunction, parameterNames } from '../../reflection/index.js';

/** Every dependency of a bean that is missing or ambiguous, where creating it stops at the first. */
export function wiringErrors(factory: DefaultBeanFactory, record: BeanRecord): unknown[] {
  const { finder, builtIns } = factory.creationContext;
  const requester = { record, chain: () => record.name };
  try {
    return dependenciesOf(factory, record).flatMap((dependency): unknown => {
      if (dependency.value || dependency.shape) return [];
      const found = finder.best(dependency, record);
      if (found.length > 1) return finder.ambiguous(dependency, found, requester);
      const isMissing = found.length === 0 && dependency.required && !builtIns.has(dependency.target ?? '');
      return isMissing ? finder.missing(dependency, requester) : [];
    });
  } catch (error) {
    return [error];
  }
}

function dependenciesOf({ registry }: DefaultBeanFactory, record: BeanRecord): Dependency[] {
  const { supplier, factoryMethod, factoryBean, factoryClass, type } = record.definition;
  if (factoryMethod !== undefined) {
    const holder = (factoryBean === undefined ? factoryClass : registry.find(factoryBean)?.class?.prototype) as
      object | undefined;
    const method: unknown = holder && Reflect.get(holder, factoryMethod);
    if (!holder || typeof method !== 'function') return [];
    const points = methodPoints(holder, factoryMethod, () => record.describe());
    return planArguments(record, points, () => parameterNames(method as AnyFunction)).flatMap(
      ({ dependency }) => dependency ?? [],
    );
  }
  if (supplier || typeof type !== 'function') return [];
  const beanClass = type as AbstractClass;
  const planned = planArguments(record, constructorPoints(beanClass), () => parameterNames(beanClass));
  return [
    ...planned.flatMap(({ dependency }) => dependency ?? []),
    ...memberInjections(beanClass).flatMap(({ dependencies }) => dependencies),
  ];
}
