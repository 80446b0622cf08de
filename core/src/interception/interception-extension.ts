import type { Member } from '../annotations/index.js';
import { typeChain } from '../beans/contracts/token.js';
import type { BeanExtension } from '../beans/creation/state/creation-context.js';
import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import { Autowired, type BeanFactory, PostConstruct, PreDestroy } from '../beans/index.js';
import { VernalError } from '../errors/index.js';
import { type AbstractClass, describeClass, diagnosisOf } from '../reflection/index.js';
import { memberNames } from '../reflection/member-names.js';
import { type Advice, Advised } from './define-interceptor.js';
import { interceptMethod, type MethodInterceptor } from './intercept-method.js';

interface Application {
  readonly method: Member;
  readonly advice: Advice;
  readonly isFromClass: boolean;
}

const CALLBACKS =
  /^(afterPropertiesSet|afterSingletonsInstantiated|destroy|getOrder|set(BeanName|BeanFactory|Environment|ResourceLoader|ApplicationEventPublisher|ApplicationContext))$/;

/** Applies the decorators made by `defineInterceptor`, before the bean's init methods run. */
export function interceptionExtension(beanFactory: BeanFactory): BeanExtension {
  return (type, { name: beanName, definition }) => {
    const isAdvised =
      Advised.membersOf(type).length > 0 ||
      typeChain(type).some((link) => Advised.valuesOn(link as AbstractClass).length > 0);
    const applications = isAdvised ? applicationsFor(type, definition) : [];
    if (applications.length === 0) return undefined;
    return (bean) => {
      const created = applications.map(({ method, advice, isFromClass }) =>
        advice.create({ bean, beanName, type, method, isFromClass, beanFactory }),
      );
      const wrap = (interceptors: readonly unknown[]): void =>
        applications.forEach(({ method }, index) => {
          if (interceptors[index]) interceptMethod(bean, method, interceptors[index] as MethodInterceptor);
        });
      return created.some((each) => each instanceof Promise) ? Promise.all(created).then(wrap) : wrap(created);
    };
  };
}

/** Innermost first. */
function applicationsFor(type: AbstractClass, definition: BeanDefinition): Application[] {
  const applications: Application[] = [];
  for (const { member, isStatic, values } of Advised.membersOf(type)) {
    if (isStatic) {
      throw new VernalError('VERNAL_CANNOT_INTERCEPT', `${describeClass(type)}: ${String(member)} is static.`, {
        diagnosis: diagnosisOf(type),
        action: 'Make it an instance method: only those can be intercepted.',
      });
    }
    applications.push(...values.toReversed().map((advice) => ({ method: member, advice, isFromClass: false })));
  }
  const onClass = typeChain(type).flatMap((link) => Advised.valuesOn(link as AbstractClass));
  const methods = onClass.length > 0 ? ordinaryMethods(type, definition) : [];
  for (const advice of onClass.filter((each) => onClass.find(({ kind }) => kind === each.kind) === each).reverse()) {
    for (const method of methods) {
      if (Advised.valuesOn(type, method).some(({ kind }) => kind === advice.kind)) continue;
      applications.push({ method, advice, isFromClass: true });
    }
  }
  return applications;
}

/** A decorator on a class leaves alone what only the container calls. */
function ordinaryMethods(type: AbstractClass, { initMethod, destroyMethod }: BeanDefinition): string[] {
  const annotated = [...PostConstruct.membersOf(type), ...PreDestroy.membersOf(type), ...Autowired.membersOf(type)];
  const callbacks = new Set([initMethod, destroyMethod, ...annotated.map(({ member }) => member)]);
  const isCallback = (name: string, arity: number) =>
    callbacks.has(name) || (CALLBACKS.test(name) && arity === (name.startsWith('set') ? 1 : 0));
  return memberNames(type.prototype as object)
    .filter(([name, { value }]) => typeof value === 'function' && !isCallback(name, (value as () => void).length))
    .map(([name]) => name);
}
