import type { Class } from '../../reflection/index.js';

/** A type whose value is made from one piece of text. */
export class ScalarType<T = unknown> {
  /** Completes "expected …". */
  readonly expected: string;
  /** Gives `undefined` for text that is not of this type. */
  readonly parse: (text: string) => T | undefined;

  /** @internal */
  constructor(expected: string, parse: (text: string) => T | undefined) {
    this.expected = expected;
    this.parse = parse;
  }
}

export class ListType<E extends PropertyType = PropertyType> {
  readonly element: E;

  constructor(element: E) {
    this.element = element;
  }
}

export class MapType<V extends PropertyType = PropertyType> {
  readonly value: V;

  constructor(value: V) {
    this.value = value;
  }
}

/**
 * What a property binds to: `String`, `Number`, `Integer`, `Decimal`, `Boolean`, `BigInt`, `Duration`, `DataSize`,
 * `Date`, `URL`, `RegExp`, `enumOf(…)`, `listOf(…)`, `mapOf(…)`, `Object` (any structure of texts) or a class.
 */
export type PropertyType =
  | ScalarType
  | { readonly element: PropertyType }
  | { readonly value: PropertyType }
  | BigIntConstructor
  | Class<unknown>;

/** The TypeScript type of what a property type gives. */
export type ValueOf<P> =
  P extends ScalarType<infer T>
    ? T
    : P extends StringConstructor
      ? string
      : P extends NumberConstructor
        ? number
        : P extends BooleanConstructor
          ? boolean
          : P extends BigIntConstructor
            ? bigint
            : P extends ArrayConstructor
              ? string[]
              : P extends ObjectConstructor
                ? unknown
                : P extends Class<infer T>
                  ? T
                  : PropertyType extends P
                    ? unknown
                    : P extends { readonly element: infer E }
                      ? PropertyType extends E
                        ? unknown[]
                        : ValueOf<E>[]
                      : P extends { readonly value: infer V }
                        ? Record<string, PropertyType extends V ? unknown : ValueOf<V>>
                        : unknown;

/** An array, from a YAML list, indexed keys or comma-separated text. The highest source that has it gives all of it. */
export function listOf<E extends PropertyType>(element: E): ListType<E> {
  return new ListType(element);
}

/** An object with any keys (or a `Map`, if the field holds one), merged from all sources. */
export function mapOf<V extends PropertyType>(value: V): MapType<V> {
  return new MapType(value);
}
