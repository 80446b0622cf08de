import type { BeanType } from '../contracts/token.js';
import type { CreationContext } from './state/creation-context.js';

/** Remembers which lookups give a singleton that exists. Any change to the container forgets them all. */
export class KnownSingletons {
  readonly #known = new Map<BeanType | string, unknown>();

  /** Null if the lookup is known to give something else, and undefined if it has not been seen. */
  get(wanted: BeanType | string): unknown {
    return this.#known.get(wanted);
  }

  /** Call it after the lookup has succeeded. */
  learn({ finder, registry }: CreationContext, wanted: BeanType | string): void {
    const [record, rival] = finder.best({ target: wanted, required: true }, undefined);
    const isSettled = record?.isCreated && !rival && !registry.parent;
    this.#known.set(wanted, isSettled ? (record.instance ?? null) : null);
  }

  forget(): void {
    if (this.#known.size > 0) this.#known.clear();
  }
}
