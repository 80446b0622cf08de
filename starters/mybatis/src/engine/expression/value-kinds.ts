import { isPlainObject } from '@vernal/core/support';

/** Something that is not a `Map` but is read like one. */
export abstract class KeyedValues {
  abstract get names(): string[];
  abstract has(name: string): boolean;
  abstract get(name: string): unknown;
}

/** An element of `entrySet()`. */
export class MapEntry {
  constructor(
    readonly key: unknown,
    readonly value: unknown,
  ) {}
}

export function isCollection(value: unknown): value is readonly unknown[] | ReadonlySet<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

/** The entries of what stands for a Java map: a plain object, a Map or a method's named parameters. */
export function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (isPlainObject(value)) return Object.entries(value).filter(([, item]) => item !== undefined);
  if (value instanceof Map) return [...value];
  return value instanceof KeyedValues ? value.names.map((name) => [name, value.get(name)]) : undefined;
}

/** The elements of anything iterable but a string or a map. */
export function elementsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const iterable = typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof Map);
  return iterable ? [...(value as Iterable<unknown>)] : undefined;
}

/** `a string`, `a list`: messages name a value's kind, because the value may be a secret. */
export function describeKind(value: unknown): string {
  if (value == null) return 'null';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (isCollection(value)) return 'a list';
  return isPlainObject(value) ? 'an object' : `an instance of ${value.constructor?.name}`;
}
