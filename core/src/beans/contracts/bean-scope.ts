/** A custom scope: it decides how long a bean is kept. Register it with `registerScope`. */
export interface BeanScope {
  /** What is stored under this name; if nothing is, store what `create` gives (it may be a promise) and return that. */
  get(name: string, create: () => unknown): unknown;
  /** Forgets a bean whose creation failed. */
  remove?(name: string): unknown;
  /** Call `destroy` when the scope ends, the latest first. It never rejects. */
  registerDestructionCallback?(name: string, destroy: () => Promise<void>): void;
}
