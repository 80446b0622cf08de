import { isPlainObject, lineage } from '../reflection/index.js';
import { propertiesDeclaredOn, type PropertyOptions } from './property.js';
import { Integer } from './types/numbers.js';
import { listOf, mapOf, type PropertyType } from './types/property-type.js';

export interface Field {
  readonly name: string;
  readonly options: PropertyOptions;
  readonly writable: boolean;
}

/** What can be bound on an object: its own data, its accessors, and whatever has `@Property`. */
export function fieldsOf(target: object): Field[] {
  const options = new Map<string, PropertyOptions>();
  const writable = new Map<string, boolean>();
  const seen = new Set<string>(['__proto__']);
  for (const owner of lineage(target)) {
    for (const [name, own] of propertiesDeclaredOn(owner) ?? []) if (!options.has(name)) options.set(name, own);
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (seen.has(name)) continue;
      seen.add(name);
      const isData = owner === target && descriptor.enumerable && typeof descriptor.value !== 'function';
      if (isData || descriptor.get || descriptor.set)
        writable.set(name, Boolean(descriptor.writable ?? descriptor.set));
    }
  }
  return [...new Set([...writable.keys(), ...options.keys()])].map((name) => ({
    name,
    options: options.get(name) ?? {},
    writable: writable.get(name) ?? true,
  }));
}

/** Whether an object's class has `@Property` anywhere, and so may have rules even when nothing is set. */
export function hasDeclaredProperties(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return propertiesDeclaredOn(value) !== undefined || hasDeclaredProperties(Object.getPrototypeOf(value));
}

/** The type that the compiler recorded for a decorated field. `Object` means that it could not tell. */
export function designTypeOf(target: object, field: string): PropertyType | undefined {
  const type: unknown = Reflect.getMetadata?.('design:type', target, field);
  return typeof type === 'function' && type !== Object && type !== Function ? (type as PropertyType) : undefined;
}

/** `undefined` stands for an object that is bound by the fields that it has. */
export function typeOfField(target: object, { name, options }: Field, current: unknown): PropertyType | undefined {
  if (options.type) return options.type;
  if (current !== undefined && current !== null) return typeOfValue(current);
  const isWhole = options.format === 'int' || options.format === 'nat' || options.format === 'port';
  const designed = designTypeOf(target, name);
  if (designed === Array || designed === Set) return listOf(isWhole ? Integer : String);
  return isWhole ? Integer : (designed ?? String);
}

function typeOfValue(value: NonNullable<unknown>): PropertyType | undefined {
  if (typeof value !== 'object' || value instanceof Date || value instanceof URL || value instanceof RegExp) {
    return value.constructor as PropertyType;
  }
  if (Array.isArray(value) || value instanceof Set) return listOf(typeOfElement([...value][0]));
  if (value instanceof Map) return mapOf(typeOfElement([...value.values()][0]));
  return isPlainObject(value) && Object.keys(value).length === 0 ? mapOf(String) : undefined;
}

function typeOfElement(sample: unknown): PropertyType {
  if (sample === undefined || sample === null) return String;
  return typeOfValue(sample) ?? (isPlainObject(sample) ? Object : (sample.constructor as PropertyType));
}
