import type { Member } from '../../annotations/index.js';
import { type AbstractClass, type AnyFunction, parameterNames } from '../../reflection/index.js';
import { FactoryBean } from '../contracts/factory-bean.js';
import { constructorPoints, methodPoints } from '../injection/injection-points.js';
import { stateOf } from './bean-state.js';
import type { Creation } from './creation.js';
import { badDefinition } from './creation-errors.js';
import { type Argument, planArguments } from './plan-arguments.js';
import { existingSingleton, resolveDependency } from './resolve-dependency.js';
import { resolveValue } from './resolve-value.js';
import type { Steps } from './steps.js';
import type { Workshop } from './workshop.js';

/** Calls the constructor, the factory method or the supplier. `args` replace the planned arguments. */
export function* instantiate(workshop: Workshop, creation: Creation, args: unknown[] | undefined): Steps {
  const { record } = creation;
  const { supplier, factoryMethod, type } = record.definition;
  if (!supplier && factoryMethod === undefined) {
    if (typeof type !== 'function')
      throw badDefinition(record, 'has no class.', 'Give it a class, a supplier or a factory method.');
    const beanClass = type as AbstractClass;
    if (args) return workshop.calls.construct(creation, type, args);
    const planned = (stateOf(record).arguments ??= planArguments(record, constructorPoints(beanClass), () =>
      parameterNames(beanClass),
    ));
    return workshop.calls.construct(creation, type, yield* resolveArguments(workshop, planned, creation));
  }
  const bean = supplier
    ? yield* workshop.calls.call(creation, supplier, undefined, [workshop.beanFactory])
    : yield* callFactory(workshop, creation, factoryMethod as Member, args);
  if (bean === undefined) throw badDefinition(record, 'came out undefined.', 'Return the bean, or null for none.');
  if (bean instanceof FactoryBean && !record.name.startsWith('&')) {
    const action = `Declare its type as ${bean.constructor.name}, or return getObject().`;
    throw badDefinition(record, 'is a FactoryBean, but is not declared as one.', action);
  }
  return bean;
}

function* callFactory(workshop: Workshop, creation: Creation, member: Member, args: unknown[] | undefined): Steps {
  const { record } = creation;
  const { factoryBean, factoryClass } = record.definition;
  const self =
    factoryBean === undefined
      ? factoryClass
      : ((yield* resolveDependency(workshop, { target: factoryBean, required: true }, creation, record)) as object);
  // From the prototype: on a configuration's instance, a @Bean method gives the finished bean.
  const prototype = self && factoryBean !== undefined ? (Object.getPrototypeOf(self) as object | null) : null;
  const holder = prototype && member in prototype ? prototype : self;
  const method: unknown = holder && Reflect.get(holder, member);
  if (!holder || typeof method !== 'function') {
    const owner = factoryBean === undefined ? (factoryClass?.name ?? 'no class') : `'${factoryBean}'`;
    throw badDefinition(record, `has the factory method ${String(member)}, which ${owner} lacks.`, 'Correct the name.');
  }
  const factory = method as AnyFunction;
  if (args) return yield* workshop.calls.call(creation, factory, self, args);
  const planned = (stateOf(record).arguments ??= planArguments(
    record,
    methodPoints(holder, member, () => record.describe()),
    () => parameterNames(factory),
  ));
  return yield* workshop.calls.call(creation, factory, self, yield* resolveArguments(workshop, planned, creation));
}

function* resolveArguments(workshop: Workshop, planned: readonly Argument[], creation: Creation): Steps<unknown[]> {
  const values: unknown[] = [];
  for (const argument of planned) {
    values.push(
      argument.dependency
        ? (existingSingleton(workshop, argument.dependency, creation.record) ??
            (yield* resolveDependency(workshop, argument.dependency, creation, creation.record)))
        : yield* resolveValue(workshop, argument.value, argument.type, argument.place, creation),
    );
  }
  return values;
}
