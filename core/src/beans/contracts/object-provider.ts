/**
 * Looks a dependency up when it is asked for, rather than when it is injected.
 *
 * @example
 * constructor(@Inject(Report, { as: 'provider' }) private readonly reports: ObjectProvider<Report>) {}
 */
export abstract class ObjectProvider<T> {
  abstract getObject(...args: unknown[]): T;
  abstract getObjectAsync(...args: unknown[]): Promise<T>;
  /** Undefined when there is none; an error when there are several. */
  abstract getIfAvailable(): T | undefined;
  /** Undefined when there is none, or several and no primary one. */
  abstract getIfUnique(): T | undefined;
  /** Every match, in the order of `@Order`. */
  abstract toArray(): T[];

  [Symbol.iterator](): Iterator<T> {
    return this.toArray()[Symbol.iterator]();
  }
}
