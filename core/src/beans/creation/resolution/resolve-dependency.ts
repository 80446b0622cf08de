import { rankOf } from '../../decorators/order.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import type { Dependency } from '../../injection/dependency.js';
import { stateOf } from '../state/bean-state.js';
import type { Creation } from '../state/creation.js';
import { delegatingProxy } from './delegating-proxy.js';
import { DependencyProvider } from './dependency-provider.js';
import { driveNow } from '../steps/drive-now.js';
import { resolveInjectedText } from './resolve-text.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

/** The value for a dependency of `owner`. `from` is the creation that waits for it, if any. */
export function* resolveDependency(
  context: CreationContext,
  dependency: Dependency,
  from: Creation | undefined,
  owner: BeanRecord | undefined,
  args?: unknown[],
): Steps {
  const { value, shape, place } = dependency;
  if (value) return resolveInjectedText(context.environment, value, () => `${place} of ${owner?.describe()}`);
  if (shape === 'provider') return providerFor(context, dependency, owner);
  if (shape) return yield* resolveAll(context, dependency, from, owner);

  const record = findOne(context, dependency, from, owner);
  if (!record) return dependency.target === undefined ? undefined : context.builtIns.get(dependency.target);
  if (dependency.lazy && !needsProxy(record)) {
    if (owner) (owner.dependencies ??= new Set()).add(record);
    let bean: unknown;
    return delegatingProxy(record.type, () => (bean ??= obtainNow(context, record)));
  }
  const bean = yield* take(context, record, dependency, from, owner, args);
  if (bean === null && !dependency.required) return undefined;
  if (bean === null && place && !dependency.acceptsNull) throw context.finder.missing(dependency, from);
  return bean;
}

/** The usual case, which takes no steps: the dependency is one singleton, and that exists. Else undefined. */
export function existingSingleton({ finder }: CreationContext, dependency: Dependency, owner: BeanRecord): unknown {
  if (dependency.shape || dependency.lazy) return undefined;
  const records = finder.best(dependency, owner);
  const record = records.length === 1 ? records[0] : undefined;
  if (!record?.isCreated) return undefined;
  (owner.dependencies ??= new Set()).add(record);
  return record.instance ?? undefined;
}

export function providerFor<T>(
  context: CreationContext,
  dependency: Dependency,
  owner?: BeanRecord,
): DependencyProvider<T> {
  return new DependencyProvider(
    dependency,
    (asked, args) => resolveDependency(context, asked, context.calls.current, owner, args),
    (asked) => context.finder.best(asked, owner).length > 1,
  );
}

function findOne(
  { finder, builtIns }: CreationContext,
  dependency: Dependency,
  from: Creation | undefined,
  owner: BeanRecord | undefined,
): BeanRecord | undefined {
  const records = finder.best(dependency, owner);
  if (records.length === 1) return records[0];
  const requester = owner && owner !== from?.record ? { record: owner, chain: () => owner.name } : from;
  if (records.length > 1) throw finder.ambiguous(dependency, records, requester);
  if (dependency.required && !builtIns.has(dependency.target ?? '')) throw finder.missing(dependency, requester);
  return undefined;
}

function* resolveAll(
  context: CreationContext,
  dependency: Dependency,
  from: Creation | undefined,
  owner?: BeanRecord,
): Steps {
  const found: { name: string; bean: unknown; rank: number }[] = [];
  for (const record of context.finder.all(dependency, owner)) {
    const bean = yield* take(context, record, dependency, from, owner);
    if (bean !== null) found.push({ name: record.name, bean, rank: rankOf(bean, record.definition.order) });
  }
  const isList = dependency.shape === 'list';
  if (dependency.isShapeInferred && found.length === 1 && found[0]?.bean instanceof (isList ? Array : Map))
    return found[0].bean;
  found.sort((a, b) => a.rank - b.rank);
  return isList ? found.map(({ bean }) => bean) : new Map(found.map(({ name, bean }) => [name, bean]));
}

function* take(
  context: CreationContext,
  record: BeanRecord,
  dependency: Dependency,
  from: Creation | undefined,
  owner: BeanRecord | undefined,
  args?: unknown[],
): Steps {
  const user = owner ?? from?.record;
  if (user) (user.dependencies ??= new Set()).add(record);
  if (record.isCreated) return record.instance;
  if (dependency.place !== undefined && needsProxy(record)) {
    return (stateOf(record).proxy ??= delegatingProxy(record.type, () => obtainNow(context, record)));
  }
  return yield context.obtain(record, from, args);
}

function needsProxy({ definition, scope }: BeanRecord): boolean {
  return scope !== 'singleton' && (definition.scopedProxy ?? scope !== 'prototype');
}

function obtainNow(context: CreationContext, record: BeanRecord): unknown {
  return driveNow(context.obtain(record, context.calls.current), record.name);
}
