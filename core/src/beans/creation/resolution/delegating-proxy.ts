import type { BeanType } from '../../contracts/token.js';

/** Stands in for a bean that is looked up at each use. Methods run on the bean itself, so `#private` fields work. */
export function delegatingProxy(type: BeanType | undefined, find: () => unknown): unknown {
  const prototype = typeof type === 'function' ? (type.prototype as object) : Object.prototype;
  const target = (): object => find() as object;
  return new Proxy(Object.create(prototype) as object, {
    get(blank, key) {
      // Awaiting or sorting the proxy must not create the bean.
      if (key === 'constructor' || ((key === 'then' || key === 'getOrder') && !(key in blank)))
        return Reflect.get(blank, key);
      const bean = target();
      const value: unknown = Reflect.get(bean, key);
      return typeof value === 'function' ? value.bind(bean) : value;
    },
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(target(), key),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(target(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
