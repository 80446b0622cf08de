import { inspect, type InspectOptions } from 'node:util';
import { MybatisError } from '../model/mybatis-error.js';

/** A property that is awaited, and loaded the first time that it is. See {@link lazy}. */
export interface Lazy<T> extends PromiseLike<T> {
  /** Whether the value is there, so that awaiting it runs no statement. */
  readonly loaded: boolean;
  /** The value, if it is loaded. */
  readonly current: T | undefined;
}

/**
 * Declares a field whose nested select runs when the field is first awaited. With an argument it is loaded already,
 * for an object that is made by hand.
 *
 * @example
 * class Customer {
 *   orders = lazy<Order[]>();
 * }
 * const orders = await customer.orders;
 */
export function lazy<T>(value?: T): Lazy<T> {
  return new LazyValue(value, undefined);
}

export class LazyValue<T = unknown> implements Lazy<T> {
  #value: T | undefined;
  readonly #load: (() => Promise<T>) | undefined;
  #loading: Promise<T> | undefined;

  constructor(value: T | undefined, load: (() => Promise<T>) | undefined) {
    this.#value = value;
    this.#load = load;
  }

  get loaded(): boolean {
    return this.#value !== undefined;
  }

  get current(): T | undefined {
    return this.#value;
  }

  then<A = T, B = never>(
    fulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    rejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    const value = this.#value !== undefined ? Promise.resolve(this.#value) : (this.#loading ??= this.#start());
    return value.then(fulfilled, rejected);
  }

  toJSON(key: string): unknown {
    const value = this.#value as { toJSON?(key: string): unknown } | null | undefined;
    return typeof value?.toJSON === 'function' ? value.toJSON(key) : value;
  }

  [inspect.custom](depth: number | null, options: InspectOptions): string {
    if (!this.loaded) return 'Lazy <not loaded>';
    // Loaded values may refer to each other, and a nested inspect() does not know what it is inside of.
    return `Lazy ${inspect(this.#value, { ...options, depth: Math.min(depth ?? MAX_DEPTH, MAX_DEPTH) - 1 })}`;
  }

  /** A failure is not kept: the next await tries again. */
  #start(): Promise<T> {
    return (this.#load ?? unmapped)()
      .then((value) => (this.#value = value))
      .finally(() => (this.#loading = undefined));
  }
}

const MAX_DEPTH = 6;

async function unmapped(): Promise<never> {
  throw new MybatisError('VERNAL_LAZY_NOT_MAPPED', 'A lazy field was awaited, but no result map has filled it.', {
    action: "Map it as an association or a collection in the statement's result map, or give it a value: lazy([]).",
  });
}
