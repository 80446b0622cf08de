/**
 * Makes the instances that rows are read into, in place of `new`. Plain objects and single values do not pass through it.
 *
 * @example
 * new MybatisConfiguration({ objectFactory: { create: (type, args) => Object.seal(new type(...args)) } });
 */
export interface ObjectFactory {
  create<T extends object>(type: new (...args: unknown[]) => T, args: readonly unknown[]): T;
  /** Receives the `<property>` elements of `<objectFactory>`. */
  setProperties?(properties: Readonly<Record<string, string>>): void;
}
