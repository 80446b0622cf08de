import { types } from 'node:util';
import { returnTypeOf } from '../../annotations/design-types.js';
import type { Member } from '../../annotations/index.js';
import { resolveType } from '../../beans/contracts/token.js';
import type { BeanExtension } from '../../beans/creation/state/creation-context.js';
import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import { type BeanFactory, type BeanType, Lookup } from '../../beans/index.js';
import { isUsableType } from '../../beans/injection/read-dependency.js';
import { VernalError } from '../../errors/index.js';
import { type AbstractClass, describeClass, diagnosisOf } from '../../reflection/index.js';
import { Bean } from '../decorators/bean.js';
import { Configuration } from '../decorators/stereotypes.js';
import { beanMethodNames } from './annotated-definitions.js';

/** Replaces @Lookup methods, and a configuration's @Bean methods, with lookups on each instance. */
export function methodOverrides(beanFactory: BeanFactory, registry: () => RecordRegistry): BeanExtension {
  return (type) => {
    const configuration = Configuration.valuesOn(type)[0];
    if (!configuration && Lookup.membersOf(type).length === 0) return undefined;
    const targets = new Map<Member, BeanType | string>();
    for (const method of configuration && configuration.proxyBeanMethods !== false ? Bean.membersOf(type) : []) {
      const [name = ''] = beanMethodNames(method);
      if (!method.isStatic) targets.set(method.member, registry().find(name)?.factory?.name ?? name);
    }
    for (const { member, values } of Lookup.membersOf(type)) {
      const [target] = values;
      targets.set(
        member,
        typeof target === 'string' ? target : target ? resolveType(target) : returnedType(type, member),
      );
    }
    if (targets.size === 0) return undefined;
    const overrides = [...targets].map(([member, target]) => {
      const prototype = type.prototype as object;
      const isAsync =
        types.isAsyncFunction(Reflect.get(prototype, member)) || returnTypeOf(prototype, member) === Promise;
      const value = (...args: unknown[]) =>
        isAsync ? beanFactory.getBeanAsync(target, ...args) : beanFactory.getBean(target, ...args);
      return [member, { value, configurable: true, writable: true }] as const;
    });
    return (bean) => void Object.defineProperties(bean, Object.fromEntries(overrides));
  };
}

function returnedType(type: AbstractClass, member: Member): BeanType {
  const returned = returnTypeOf(type.prototype as object, member);
  if (isUsableType(returned)) return returned;
  throw new VernalError(
    'VERNAL_UNUSABLE_TYPE',
    `${describeClass(type)}: the return type of ${String(member)} is erased.`,
    {
      diagnosis: diagnosisOf(type),
      action: 'Name it, as in @Lookup(Report).',
    },
  );
}
