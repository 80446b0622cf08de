import { type AbstractClass, hasHiddenState, isClass, isNative, isPromiseLike, lineage } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { LazyValue } from '../types/lazy.js';

export class UncopyableError extends MybatisError {}

interface CopyOptions {
  /** The objects are only looked at, and the new list holds the same ones. */
  readonly shared?: boolean;
  onClass?(type: AbstractClass<unknown>): void;
}

const COPIED_WHOLE: readonly unknown[] = [Object, Array, Map, Set];
const opaque = new WeakMap<object, boolean>();
const constants = new WeakMap<object, Set<unknown>>();

/** Copies results with their classes and their cycles. No constructor runs, and depth takes no stack. */
export function deepCopy(results: readonly unknown[], { shared = false, onClass }: CopyOptions = {}): unknown[] {
  const copies = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (typeof value === 'function' && !shared && (!isClass(value) || isNative(value))) refuse('a function');
    if (typeof value !== 'object' || value === null) return value;
    // Even a shared one would load through the first reader's session.
    if (isPromiseLike(value) && !(value instanceof LazyValue && value.loaded))
      refuse('a lazy association', 'Load it eagerly');
    if (isConstant(value)) return value;
    let twin = copies.get(value);
    if (twin) return twin;
    twin =
      value instanceof LazyValue
        ? new LazyValue(copy(value.current), undefined)
        : (copyLeaf(value) ?? emptyLike(value, shared, onClass));
    copies.set(value, twin);
    return twin;
  };
  const list = results.map(copy);
  // The map grows while it is walked.
  for (const [source, target] of copies) {
    if (source instanceof Map) for (const [key, value] of source) (target as typeof source).set(copy(key), copy(value));
    else if (source instanceof Set) for (const value of source) (target as typeof source).add(copy(value));
    else if (Array.isArray(source)) for (const value of source) (target as unknown[]).push(copy(value));
    else if (!ArrayBuffer.isView(source) && !(source instanceof URL)) copyProperties(source, target, copy);
  }
  return shared ? [...results] : list;
}

/** An enum's member, which is compared by identity. */
function isConstant(value: object): boolean {
  const type = Object.getPrototypeOf(value)?.constructor as object | undefined;
  if (!type) return false;
  let members = constants.get(type);
  if (!members) {
    members = new Set(Object.values(Object.getOwnPropertyDescriptors(type)).map((member) => member.value));
    constants.set(type, members);
  }
  return members.has(value);
}

function copyLeaf(value: object): object | undefined {
  if (value instanceof Date) return Object.setPrototypeOf(new Date(value.getTime()), Object.getPrototypeOf(value));
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return structuredClone(value);
  return value instanceof URL ? new URL(value.href) : undefined;
}

function emptyLike(value: object, shared: boolean, onClass: CopyOptions['onClass']): object {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const empty = Array.isArray(value) ? [] : value instanceof Map ? new Map() : value instanceof Set ? new Set() : {};
  if (prototype === Object.getPrototypeOf(empty)) return empty;
  if (prototype) {
    if (!shared && isOpaque(prototype))
      refuse(`a ${prototype.constructor.name}, whose private fields cannot be copied`);
    onClass?.(prototype.constructor as AbstractClass<unknown>);
  }
  return Object.setPrototypeOf(empty, prototype);
}

function copyProperties(source: object, target: object, copy: (value: unknown) => unknown): void {
  for (const key of Reflect.ownKeys(source)) {
    const property = Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor;
    property.value = copy(property.get ?? property.set ?? property.value);
    if (!property.get && !property.set) Object.defineProperty(target, key, property);
  }
}

function isOpaque(prototype: object): boolean {
  let hidden = opaque.get(prototype);
  if (hidden === undefined) {
    const types = lineage(prototype).map((link) => link.constructor as AbstractClass<unknown>);
    hidden = types.some((type) => typeof type === 'function' && !COPIED_WHOLE.includes(type) && hasHiddenState(type));
    opaque.set(prototype, hidden);
  }
  return hidden;
}

function refuse(what: string, remedy = 'Give the cache readOnly="true"'): never {
  throw new UncopyableError('VERNAL_UNCOPYABLE_RESULT', `its results hold ${what}.`, {
    action: `${remedy}, or give the statement useCache="false".`,
  });
}
