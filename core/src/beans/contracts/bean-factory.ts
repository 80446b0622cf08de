import type { ObjectProvider } from './object-provider.js';
import type { BeanType } from './token.js';

/** Looks beans up. Inject it where the bean that you need is only known at run time. */
export abstract class BeanFactory {
  /**
   * The bean of a type or a name; `&name` is a FactoryBean itself. `args` replace a prototype's constructor arguments.
   * Throws if the bean is not created yet and creating it has to wait.
   *
   * @example
   * context.getBean(UserService);
   * context.getBean<Clock>('clock');
   */
  abstract getBean<T = unknown>(typeOrName: BeanType<T> | string, ...args: unknown[]): T;
  abstract getBeanAsync<T = unknown>(typeOrName: BeanType<T> | string, ...args: unknown[]): Promise<T>;
  /** `qualifier` narrows it as `@Qualifier` does: to the beans with that label, name or alias. */
  abstract getBeanProvider<T>(type: BeanType<T>, qualifier?: string): ObjectProvider<T>;
  /** By name, in the order of `@Order`. */
  abstract getBeansOfType<T>(type: BeanType<T>): Map<string, T>;
  abstract getBeansOfTypeAsync<T>(type: BeanType<T>): Promise<Map<string, T>>;
  /** Creates nothing. */
  abstract getBeanNamesForType(type: BeanType): string[];
  /** Creates nothing. */
  abstract containsBean(typeOrName: BeanType | string): boolean;
  /** The declared type; for a FactoryBean, that of its product. Creates nothing. */
  abstract getType(name: string): BeanType | undefined;
}
