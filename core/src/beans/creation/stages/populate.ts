import type { AnyFunction } from '../../../reflection/index.js';
import type { Dependency } from '../../injection/dependency.js';
import type { MemberInjection } from '../../injection/injection-points.js';
import type { Creation } from '../state/creation.js';
import { publicName } from './initialize.js';
import { resolveDependency } from '../resolution/resolve-dependency.js';
import { typeOfDefault } from '../resolution/resolve-text.js';
import { autowiredProperties, setProperties } from './set-properties.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

/** Injects fields and setters, then the definition's properties, which therefore win. */
export function* populate(
  context: CreationContext,
  creation: Creation,
  bean: object,
  injections: readonly MemberInjection[],
): Steps<void> {
  const { calls, postProcessors } = context;
  const { definition } = creation.record;
  const name = publicName(creation.record);
  for (const { processor, method } of postProcessors.postProcessAfterInstantiation) {
    if ((yield* calls.call(creation, method, processor, [bean, name])) === false) return;
  }
  for (const injection of injections) yield* inject(context, creation, bean, injection);

  if (!definition.properties && !definition.autowire && postProcessors.postProcessProperties.length === 0) return;
  let properties = { ...autowiredProperties(context, creation.record, bean, injections), ...definition.properties };
  for (const { processor, method } of postProcessors.postProcessProperties) {
    properties =
      ((yield* calls.call(creation, method, processor, [properties, bean, name])) as typeof properties) ?? properties;
  }
  yield* setProperties(context, creation, bean, properties);
}

function* inject(context: CreationContext, creation: Creation, bean: object, injection: MemberInjection): Steps<void> {
  const { member, isMethod, dependencies } = injection;
  const values: unknown[] = [];
  for (const dependency of dependencies) {
    const typed = isMethod ? dependency : typedByDefault(dependency, bean, member);
    values.push(yield* resolveDependency(context, typed, creation, creation.record));
  }
  // With nothing to inject, a field keeps its default and a setter is not called.
  if (values.length > 0 && values.every((value) => value === undefined)) return;
  if (isMethod) yield* context.calls.call(creation, Reflect.get(bean, member) as AnyFunction, bean, values);
  else (bean as Record<PropertyKey, unknown>)[member] = values[0];
}

function typedByDefault(dependency: Dependency, bean: object, member: PropertyKey): Dependency {
  const { value } = dependency;
  if (!value || (value.type !== undefined && value.type !== Object)) return dependency;
  return { ...dependency, value: { text: value.text, type: typeOfDefault(Reflect.get(bean, member)) } };
}
