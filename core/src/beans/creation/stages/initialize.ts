import type { Member } from '../../../annotations/index.js';
import { didYouMean } from '../../../errors/index.js';
import type { AnyFunction } from '../../../reflection/index.js';
import { memberNames } from '../../../reflection/member-names.js';
import { INFERRED } from '../../definition/bean-definition.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import type { ClassPlan } from '../state/bean-state.js';
import type { Creation } from '../state/creation.js';
import { badDefinition } from '../state/creation-errors.js';
import type { Hook } from '../state/post-processor-list.js';
import { isThenable, type Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

export function methodOf(bean: unknown, name: Member): AnyFunction | undefined {
  // Every bean is of another class, and Reflect.get does not try to cache the lookup for each.
  const method: unknown = bean == null ? undefined : Reflect.get(Object(bean) as object, name);
  return typeof method === 'function' ? (method as AnyFunction) : undefined;
}

/** Whether the bean or its definition asks for anything between construction and the post-processors. */
export function needsMoreThanConstruction(
  { awareCallbacks }: CreationContext,
  record: BeanRecord,
  raw: object,
  plan: ClassPlan,
): boolean {
  const { properties, autowire, initMethod, destroyMethod } = record.definition;
  if (properties || autowire || initMethod || (destroyMethod && destroyMethod !== INFERRED)) return true;
  if (plan.injections.length + plan.finishers.length + plan.postConstruct.length > 0) return true;
  return Boolean(
    methodOf(raw, 'setBeanName') ??
    methodOf(raw, 'afterPropertiesSet') ??
    awareCallbacks.some((callback) => methodOf(raw, callback[0])),
  );
}

/** Everything from the Aware callbacks to the init method. Gives the bean, which a post-processor may have replaced. */
export function* initialize(context: CreationContext, creation: Creation, raw: object, plan: ClassPlan): Steps {
  const { calls, postProcessors } = context;
  const { record } = creation;
  const { initMethod, destroyMethod } = record.definition;
  if (destroyMethod && destroyMethod !== INFERRED) requireMethod(record, raw, destroyMethod, 'destroy');

  for (const finisher of plan.finishers) yield* calls.call(creation, finisher, undefined, [raw]);
  const setBeanName = methodOf(raw, 'setBeanName');
  if (setBeanName) yield* calls.call(creation, setBeanName, raw, [publicName(record)]);
  for (const [name, argument] of context.awareCallbacks) {
    const method = methodOf(raw, name);
    if (method) yield* calls.call(creation, method, raw, [argument]);
  }

  const bean = yield* postProcess(context, creation, postProcessors.postProcessBeforeInitialization, raw);
  if (initMethod) requireMethod(record, bean, initMethod, 'init');
  for (const name of new Set([...plan.postConstruct, 'afterPropertiesSet', initMethod || 'afterPropertiesSet'])) {
    const method = methodOf(bean, name);
    if (method) yield* calls.call(creation, method, bean, [], (result) => result !== bean && isThenable(result));
  }
  return bean;
}

/** Passes a bean through hooks that may each replace it. */
export function* postProcess(
  { calls }: CreationContext,
  creation: Creation,
  hooks: readonly Hook[],
  original: unknown,
): Steps {
  let bean = original;
  for (const { processor, method } of hooks) {
    const isPending = (result: unknown) => result !== bean && result instanceof Promise;
    bean = (yield* calls.call(creation, method, processor, [bean, publicName(creation.record)], isPending)) ?? bean;
  }
  return bean;
}

export function publicName({ name }: BeanRecord): string {
  return name.startsWith('&') ? name.slice(1) : name;
}

function requireMethod(record: BeanRecord, bean: unknown, name: Member, role: string): void {
  if (methodOf(bean, name)) return;
  const hint = didYouMean(
    String(name),
    memberNames(Object(bean) as object).map(([each]) => each),
  );
  throw badDefinition(record, `has no method '${String(name)}'.${hint}`, `Correct the name of its ${role} method.`);
}
