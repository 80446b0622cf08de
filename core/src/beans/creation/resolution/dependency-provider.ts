import { ObjectProvider } from '../../contracts/object-provider.js';
import type { Dependency } from '../../injection/dependency.js';
import { driveNow } from '../steps/drive-now.js';
import { driveAsync, type Steps } from '../steps/steps.js';

export class DependencyProvider<T> extends ObjectProvider<T> {
  readonly #dependency: Dependency;
  readonly #resolve: (dependency: Dependency, args?: unknown[]) => Steps;
  readonly #isAmbiguous: (dependency: Dependency) => boolean;

  constructor(
    dependency: Dependency,
    resolve: (dependency: Dependency, args?: unknown[]) => Steps,
    isAmbiguous: (dependency: Dependency) => boolean,
  ) {
    super();
    this.#dependency = { ...dependency, shape: undefined, required: true, lazy: false };
    this.#resolve = resolve;
    this.#isAmbiguous = isAmbiguous;
  }

  getObject(...args: unknown[]): T {
    return this.#get(this.#dependency, args) as T;
  }

  getObjectAsync(...args: unknown[]): Promise<T> {
    return driveAsync(this.#resolve(this.#dependency, args)) as Promise<T>;
  }

  getIfAvailable(): T | undefined {
    return this.#get({ ...this.#dependency, required: false }) as T | undefined;
  }

  getIfUnique(): T | undefined {
    return this.#isAmbiguous(this.#dependency) ? undefined : this.getIfAvailable();
  }

  toArray(): T[] {
    return this.#get({ ...this.#dependency, shape: 'list', isShapeInferred: false }) as T[];
  }

  #get(dependency: Dependency, args?: unknown[]): unknown {
    return driveNow(this.#resolve(dependency, args), dependency.target);
  }
}
