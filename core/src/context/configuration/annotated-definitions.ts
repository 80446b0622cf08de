import { returnTypeOf } from '../../annotations/design-types.js';
import type { AnnotatedMember, Annotation } from '../../annotations/index.js';
import { resolveType } from '../../beans/contracts/token.js';
import { INFERRED } from '../../beans/definition/bean-definition.js';
import { type BeanDefinition, type BeanType, Lazy, Order, Qualifier } from '../../beans/index.js';
import { VernalError } from '../../errors/index.js';
import { type Class, describeMember, diagnosisOf } from '../../reflection/index.js';
import type { BeanOptions } from '../decorators/bean.js';
import { DependsOn, Primary, Scope } from '../decorators/definition-decorators.js';
import { Component } from '../decorators/stereotypes.js';

export type BeanMethod = AnnotatedMember<BeanOptions>;

/** False for what is written on a method that an override with its own @Bean has replaced. */
export function decorates(annotation: Annotation, type: Class, { member, owner }: BeanMethod): boolean {
  const base = Object.getPrototypeOf(owner) as Class;
  return annotation.valuesOn(type, member) !== annotation.valuesOn(base, member);
}

function decorated(type: Class, method?: BeanMethod): BeanDefinition {
  const read = <T>(annotation: Annotation<T>): readonly T[] =>
    !method || decorates(annotation, type, method) ? annotation.valuesOn(type, method?.member) : [];
  const scope = read(Scope)[0];
  const dependsOn = read(DependsOn);
  return {
    scope: scope?.name,
    scopedProxy: scope?.proxy,
    lazy: read(Lazy)[0] ?? (method && Lazy.valuesOn(type)[0]),
    primary: read(Primary).length > 0,
    qualifiers: read(Qualifier),
    dependsOn: dependsOn.length > 0 ? dependsOn.flat() : undefined,
    order: read(Order)[0],
  };
}

export function componentDefinition(type: Class): BeanDefinition {
  const definition = decorated(type);
  definition.type = type;
  for (const { provides } of Component.valuesOn(type)) {
    if (provides) definition.provides = [...(definition.provides ?? []), ...provides.map(resolveType)];
  }
  return definition;
}

export function beanMethodNames({ member, values: [options] }: BeanMethod): string[] {
  return [options?.name ?? String(member)].flat();
}

export function beanMethodDefinition(owner: Class, ownerName: string, method: BeanMethod): BeanDefinition {
  const { member, isStatic, values } = method;
  const { provides, objectType, initMethod, destroyMethod = INFERRED, autowireCandidate } = values[0] ?? {};
  return {
    ...decorated(owner, method),
    ...(isStatic ? { factoryClass: owner } : { factoryBean: ownerName }),
    factoryMethod: member,
    type: beanMethodType(owner, method),
    provides: provides?.map(resolveType),
    objectType: objectType && resolveType(objectType),
    initMethod,
    destroyMethod,
    autowireCandidate,
    declaredIn: owner,
    source: () => describeMember(owner, member),
  };
}

function beanMethodType(owner: Class, { member, isStatic, values: [options] }: BeanMethod): BeanType {
  if (options?.type) return resolveType(options.type);
  const holder = isStatic ? owner : (owner.prototype as object);
  const returned = returnTypeOf(holder, member);
  if (returned !== undefined && returned !== Object && returned !== Promise) return returned as BeanType;
  if (options?.provides?.[0]) return resolveType(options.provides[0]);

  const place = describeMember(owner, member);
  if (!Reflect.hasMetadata('design:returntype', holder, member)) {
    throw new VernalError(
      'VERNAL_NO_DECORATOR_METADATA',
      `${place}: the bean's type is unknown, because there is no decorator metadata. tsx, esbuild and vitest before Vite 8 emit none.`,
      {
        diagnosis: diagnosisOf(owner),
        action: 'Name the type, as in @Bean({ type: Pool }), or compile with tsc and "emitDecoratorMetadata": true.',
      },
    );
  }
  const reasons = new Map<unknown, string>([
    [Promise, 'it returns a Promise'],
    [Object, 'it returns an interface or a union'],
  ]);
  throw new VernalError(
    'VERNAL_UNUSABLE_TYPE',
    `${place}: the bean's type is erased, because ${reasons.get(returned) ?? 'it declares no return type'}.`,
    {
      diagnosis: diagnosisOf(owner),
      action: 'Name a class or a token, as in @Bean({ type: Pool }), or declare a class as the return type.',
    },
  );
}
