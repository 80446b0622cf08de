/** A class that can be instantiated. */
export type Class<T = object> = new (...args: never[]) => T;

/** Any class, abstract or not. */
export type AbstractClass<T = object> = abstract new (...args: never[]) => T;

export type AnyFunction = (...args: never[]) => unknown;

/** True for what `class` syntax made, as opposed to an arrow or a plain function. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** True for an object literal, or an object without a prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
