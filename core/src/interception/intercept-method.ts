import type { Member } from '../annotations/index.js';
import { VernalError } from '../errors/index.js';

export interface MethodInvocation {
  readonly target: object;
  readonly method: Member;
  /** Change these to change what `proceed` passes on. */
  readonly args: unknown[];
  /** Calls the next interceptor, or the method. */
  proceed(): unknown;
}

export type MethodInterceptor = (invocation: MethodInvocation) => unknown;

/**
 * Wraps a method on one instance. There is no proxy, so `this.method()` is intercepted too and `#private` fields work.
 * The interceptor added last runs first.
 */
export function interceptMethod(target: object, method: Member, interceptor: MethodInterceptor): void {
  const original: unknown = Reflect.get(target, method);
  if (typeof original !== 'function' || !Object.isExtensible(target)) {
    const reason = typeof original === 'function' ? 'its object is frozen or sealed' : 'it is not a method';
    const message = `${target.constructor.name}.${String(method)} cannot be intercepted: ${reason}.`;
    throw new VernalError('VERNAL_CANNOT_INTERCEPT', message, { action: 'Intercept a method of an ordinary object.' });
  }
  const wrapper = (...args: unknown[]): unknown =>
    interceptor({ target, method, args, proceed: () => Reflect.apply(original, target, args) });
  // Callbacks such as `getOrder()` are told from a bean's own methods by their length.
  Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
  Object.defineProperty(target, method, { value: wrapper, configurable: true, writable: true });
}
