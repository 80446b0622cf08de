import { type AbstractClass, lineage } from '../../reflection/index.js';

/** Names a type that has no class at run time. */
export class Token<T = unknown> {
  declare protected readonly valueType?: T;
  readonly name: string;

  /** @internal */
  constructor(name: string) {
    this.name = name;
  }
}

/**
 * A bean type for an interface, a function or a plain value. Tokens are equal by identity, not by name.
 *
 * @example
 * export const CLOCK = token<() => Date>('Clock');
 */
export function token<T>(name: string): Token<T> {
  return new Token(name);
}

export type BeanType<T = unknown> = AbstractClass<T> | Token<T>;

/** A type, or an arrow function that gives it later, for a class that is not yet defined. */
export type TypeReference<T = unknown> = BeanType<T> | (() => BeanType<T>);

/** The same type as `T`, hidden from decorator metadata, so that two modules can import each other. */
export type Ref<T> = T;

export function resolveType<T>(reference: TypeReference<T>): BeanType<T> {
  const isLazy = typeof reference === 'function' && reference.prototype === undefined;
  return isLazy ? (reference as () => BeanType<T>)() : (reference as BeanType<T>);
}

export function isSubclass(type: unknown, base: AbstractClass<unknown>): boolean {
  return type === base || (typeof type === 'function' && type.prototype instanceof base);
}

/** The type and each of its base classes. */
export function typeChain(type: BeanType): BeanType[] {
  return type instanceof Token ? [type] : lineage(type);
}
