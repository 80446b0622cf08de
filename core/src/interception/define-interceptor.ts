import { type Annotation, defineAnnotation, type Member } from '../annotations/index.js';
import type { BeanFactory } from '../beans/index.js';
import type { AbstractClass } from '../reflection/index.js';
import type { MethodInterceptor } from './intercept-method.js';

/** A method of a bean that is being created. */
export interface InterceptedMethod {
  readonly bean: object;
  readonly beanName: string;
  readonly type: AbstractClass;
  readonly method: Member;
  /** The decorator is on the class, not on this method. */
  readonly isFromClass: boolean;
  readonly beanFactory: BeanFactory;
}

/** Called once for each method of each instance. Undefined leaves the method as it is. */
export type InterceptorFactory<A extends unknown[]> = (
  method: InterceptedMethod,
  ...args: A
) => MethodInterceptor | undefined | Promise<MethodInterceptor | undefined>;

export interface Advice {
  /** Tells one decorator from another: on a method, it replaces the same one on the class. */
  readonly kind: object;
  create(method: InterceptedMethod): ReturnType<InterceptorFactory<[]>>;
}

export const Advised = defineAnnotation<Advice, [advice: Advice]>('Advised');

/**
 * Defines a decorator that wraps a bean's method, or on a class each of its methods. The one written first runs first.
 *
 * @example
 * const Logged = defineInterceptor('Logged', ({ method }) => (invocation) => {
 *   console.log(method, invocation.args);
 *   return invocation.proceed();
 * });
 */
export function defineInterceptor<A extends unknown[] = []>(
  name: string,
  factory: InterceptorFactory<A>,
): Annotation<A, A> {
  return defineAnnotation<A, A>(name, {
    on: ['class', 'method'],
    value: (...args) => args,
    composes: (...args) => [Advised({ kind: factory, create: (method) => factory(method, ...args) })],
  });
}
