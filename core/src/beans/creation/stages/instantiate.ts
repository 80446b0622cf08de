import type { Member } from '../../../annotations/index.js';
import { type AbstractClass, type AnyFunction, parameterNames } from '../../../reflection/index.js';
import { FactoryBean } from '../../contracts/factory-bean.js';
import { constructorPoints, methodPoints } from '../../injection/injection-points.js';
import { stateOf } from '../state/bean-state.js';
import type { Creation } from '../state/creation.js';
import { badDefinition } from '../state/creation-errors.js';
import { type Argument, planArguments } from '../state/plan-arguments.js';
import { existingSingleton, resolveDependency } from '../resolution/resolve-dependency.js';
import { resolveValue } from '../resolution/resolve-value.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

/** Calls the constructor, the factory method or the supplier. `args` replace the planned arguments. */
export function* instantiate(context: CreationContext, creation: Creation, args: unknown[] | undefined): Steps {
  const { record } = creation;
  const { supplier, factoryMethod, type } = record.definition;
  if (!supplier && factoryMethod === undefined) {
    if (typeof type !== 'function')
      throw badDefinition(record, 'has no class.', 'Give it a class, a supplier or a factory method.');
    const beanClass = type as AbstractClass;
    if (args) return context.calls.construct(creation, type, args);
    const planned = (stateOf(record).arguments ??= planArguments(record, constructorPoints(beanClass), () =>
      parameterNames(beanClass),
    ));
    return context.calls.construct(creation, type, yield* resolveArguments(context, planned, creation));
  }
  const bean = supplier
    ? yield* context.calls.call(creation, supplier, undefined, [context.beanFactory])
    : yield* callFactory(context, creation, factoryMethod as Member, args);
  if (bean === undefined) throw badDefinition(record, 'came out undefined.', 'Return the bean, or null for none.');
  if (bean instanceof FactoryBean && !record.name.startsWith('&')) {
    const action = `Declare its type as ${bean.constructor.name}, or return getObject().`;
    throw badDefinition(record, 'is a FactoryBean, but is not declared as one.', action);
  }
  return bean;
}

function* callFactory(
  context: CreationContext,
  creation: Creation,
  member: Member,
  args: unknown[] | undefined,
): Steps {
  const { record } = creation;
  const { factoryBean, factoryClass } = record.definition;
  const self =
    factoryBean === undefined
      ? factoryClass
      : ((yield* resolveDependency(context, { target: factoryBean, required: true }, creation, record)) as object);
  // From the prototype: on a configuration's instance, a @Bean method gives the finished bean.
  const prototype = self && factoryBean !== undefined ? (Object.getPrototypeOf(self) as object | null) : null;
  const holder = prototype && member in prototype ? prototype : self;
  const method: unknown = holder && Reflect.get(holder, member);
  if (!holder || typeof method !== 'function') {
    const owner = factoryBean === undefined ? (factoryClass?.name ?? 'no class') : `'${factoryBean}'`;
    throw badDefinition(record, `has the factory method ${String(member)}, which ${owner} lacks.`, 'Correct the name.');
  }
  const factory = method as AnyFunction;
  if (args) return yield* context.calls.call(creation, factory, self, args);
  const planned = (stateOf(record).arguments ??= planArguments(
    record,
    methodPoints(holder, member, () => record.describe()),
    () => parameterNames(factory),
  ));
  return yield* context.calls.call(creation, factory, self, yield* resolveArguments(context, planned, creation));
}

function* resolveArguments(
  context: CreationContext,
  planned: readonly Argument[],
  creation: Creation,
): Steps<unknown[]> {
  const values: unknown[] = [];
  for (const argument of planned) {
    values.push(
      argument.dependency
        ? (existingSingleton(context, argument.dependency, creation.record) ??
            (yield* resolveDependency(context, argument.dependency, creation, creation.record)))
        : yield* resolveValue(context, argument.value, argument.type, argument.place, creation),
    );
  }
  return values;
}
