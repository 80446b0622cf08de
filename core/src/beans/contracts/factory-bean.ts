import type { BeanType } from './token.js';

/** A bean that stands for the object that it makes. `&name` gives the factory itself. */
export abstract class FactoryBean<T = unknown> {
  abstract getObject(): T | Promise<T>;

  /**
   * The product's type. It is asked before the factory is constructed, so it cannot read fields: where the type
   * depends on them, give `objectType` in `@Bean` or in the definition.
   */
  getObjectType(): BeanType<T> | undefined {
    return undefined;
  }

  /** Whether the product is made once and shared. */
  isSingleton(): boolean {
    return true;
  }
}
