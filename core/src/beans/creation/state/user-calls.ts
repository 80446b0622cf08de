import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import type { AnyFunction } from '../../../reflection/index.js';
import type { Creation } from './creation.js';
import { type Steps, Wait } from '../steps/steps.js';

const isPromise = (result: unknown): boolean => result instanceof Promise;

/** Calls users' code so that a lookup made from inside it, even after an await, knows which creation is waiting. */
export class UserCalls {
  readonly #storage = new AsyncLocalStorage<Creation>();
  #running: Creation | undefined;
  #tracked = 0;

  get current(): Creation | undefined {
    const creation = this.#running ?? (this.#tracked > 0 ? this.#storage.getStore() : undefined);
    return creation?.isDone ? undefined : creation;
  }

  /** Keeps async context on until `release`, since an init method may await work that the constructor began. */
  hold(): void {
    this.#tracked++;
  }

  release(): void {
    if (--this.#tracked === 0) this.#storage.disable();
  }

  construct(creation: Creation, type: unknown, args: unknown[]): unknown {
    const outer = this.#running;
    this.#running = creation;
    try {
      const constructor = type as new (...args: unknown[]) => unknown;
      return creation.canBeAwaited
        ? this.#storage.run(creation, Reflect.construct, constructor, args)
        : new constructor(...args);
    } finally {
      this.#running = outer;
    }
  }

  /** `isPending` tells a result that must be awaited from a bean that has a `then`. */
  *call(creation: Creation, method: AnyFunction, self: unknown, args: unknown[], isPending = isPromise): Steps {
    // Async context slows every promise of the process, so it is on only while a call may need it.
    const isTracked = creation.canBeAwaited || types.isAsyncFunction(method);
    const outer = this.#running;
    if (isTracked) this.hold();
    try {
      let result: unknown;
      this.#running = creation;
      try {
        result = isTracked
          ? this.#storage.run(creation, Reflect.apply, method, self, args)
          : Reflect.apply(method, self, args);
      } finally {
        this.#running = outer;
      }
      return isPending(result) ? yield new Wait(result as PromiseLike<unknown>) : result;
    } finally {
      if (isTracked) this.release();
    }
  }
}
