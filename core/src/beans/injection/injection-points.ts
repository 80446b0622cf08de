import { constructorTypesOf, fieldTypeOf, parameterTypesOf } from '../../annotations/design-types.js';
import type { Annotation, Member } from '../../annotations/index.js';
import { VernalError } from '../../errors/index.js';
import {
  type AbstractClass,
  type AnyFunction,
  describeClass,
  isClass,
  parameterNames,
} from '../../reflection/index.js';
import { Autowired, Qualifier, Value } from '../decorators/injection-decorators.js';
import type { Dependency } from './dependency.js';
import { ParameterPoint, type Signature } from './parameter-point.js';
import { type InjectionPoint, readDependency } from './read-dependency.js';

const EXPLICIT: readonly Annotation[] = [Autowired, Value, Qualifier];

export interface MemberInjection {
  readonly member: Member;
  readonly isMethod: boolean;
  readonly dependencies: readonly Dependency[];
}

export function constructorPoints(type: AbstractClass): InjectionPoint[] {
  for (let owner: unknown = type; isClass(owner); owner = Object.getPrototypeOf(owner)) {
    const types = constructorTypesOf(owner);
    const points = parameterPoints({
      type: owner,
      member: undefined,
      callable: owner,
      types,
      describe: () => describeClass(type),
    });
    if (!types && points.length === 0) continue;
    // Without metadata, only the source tells an inherited constructor from one that takes nothing.
    const inheritsConstructor = owner === type || parameterNames(type).length > 0;
    return inheritsConstructor ? points : [];
  }
  return [];
}

/** `holder` is a prototype, or the class itself for a static method. */
export function methodPoints(
  holder: object,
  member: Member,
  describe: () => string,
  isSetter = false,
): InjectionPoint[] {
  const type = (typeof holder === 'function' ? holder : holder.constructor) as AbstractClass;
  const method = (holder as Record<Member, AnyFunction>)[member] as AnyFunction;
  return parameterPoints({
    type,
    member,
    callable: method,
    types: parameterTypesOf(holder, member),
    describe,
    isSetter,
  });
}

function parameterPoints(signature: Signature): InjectionPoint[] {
  const { type, member, callable, types } = signature;
  const requiredCount = callable.length;
  let count = types?.length ?? requiredCount;
  while (!types && EXPLICIT.some((each) => each.valuesOnParameter(type, member, count).length > 0)) count++;
  const points: InjectionPoint[] = [];
  for (let index = 0; index < count; index++) points.push(new ParameterPoint(signature, index, requiredCount));
  return points;
}

/** The fields, then the setters, that decorators ask to have injected. */
export function memberInjections(type: AbstractClass): MemberInjection[] {
  const annotated = [...Autowired.membersOf(type), ...Value.membersOf(type)];
  if (annotated.length === 0) return [];
  const injections = new Map<Member, MemberInjection>();
  for (const { member, isStatic, owner } of annotated) {
    if (isStatic) {
      throw new VernalError('VERNAL_MISPLACED_DECORATOR', `${describeClass(type)}: ${String(member)} is static.`, {
        action: 'Inject into an instance member: static ones would be shared between contexts.',
      });
    }
    const isMethod = typeof Object.getOwnPropertyDescriptor(owner.prototype, member)?.value === 'function';
    const points = isMethod
      ? methodPoints(owner.prototype as object, member, () => describeClass(owner), true)
      : [fieldPoint(type, member)];
    injections.set(member, { member, isMethod, dependencies: points.map(readDependency) });
  }
  return [...injections.values()].sort((a, b) => Number(a.isMethod) - Number(b.isMethod));
}

function fieldPoint(type: AbstractClass, member: Member): InjectionPoint {
  const prototype = type.prototype as object;
  return {
    owner: () => describeClass(type),
    place: `field ${String(member)}`,
    name: () => String(member),
    designType: fieldTypeOf(prototype, member),
    hasMetadata: Reflect.hasMetadata('design:type', prototype, member),
    hasDefault: false,
    valuesOf: (annotation) => annotation.valuesOn(type, member),
  };
}
