import { decoratedFieldsOf } from '../annotations/decorated-fields.js';
import { type AbstractClass, type Class, lineage } from '../reflection/index.js';
import type { TypeModel } from './type-model.js';
import { classOf, statedTypeOf, typeOfField } from './type-of-field.js';

/** What is known of one field. A decorator's own facts are read from it: `NotBlank.valuesOn(type, field.name)`. */
export interface FieldModel {
  readonly name: string;
  /** The name of the class and that of the field, for messages. */
  readonly place: string;
  /** A `declared` field has a decorator, but a new instance does not show it. */
  readonly kind: 'data' | 'accessor' | 'declared';
  readonly type: TypeModel;
  /** A decorator names the type, as `@Field({ type })` does. */
  readonly isTypeStated: boolean;
  readonly isWritable: boolean;
  /** `undefined` for an accessor, which is not called. */
  readonly initial: unknown;
}

const byClass = new WeakMap<object, ReadonlyMap<string, FieldModel>>();

/**
 * The fields of a class or of one object, by name: its data, its accessors, and whatever has a decorator that
 * `defineAnnotation` made. A class is constructed once, without arguments.
 *
 * @example
 * for (const { name, type } of fieldsOf(Book).values()) console.log(name, type.kind);
 */
export function fieldsOf(target: AbstractClass<unknown> | object): ReadonlyMap<string, FieldModel> {
  if (typeof target !== 'function') return inspect(target);
  let fields = byClass.get(target);
  if (!fields) byClass.set(target, (fields = inspect(sampleOf(target as Class))));
  return fields;
}

function sampleOf(type: Class): object {
  try {
    return new type();
  } catch {
    return Object.create(type.prototype); // it needs its arguments, so only accessors and decorators tell
  }
}

function inspect(holder: object): Map<string, FieldModel> {
  const decorated = decoratedFieldsOf(classOf(holder));
  const fields = new Map<string, FieldModel>();
  const seen = new Set(['__proto__']);
  for (const owner of lineage(holder)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (seen.has(name)) continue;
      seen.add(name);
      const isShown = (owner === holder && descriptor.enumerable) || decorated.includes(name);
      if (descriptor.get ?? descriptor.set) fields.set(name, describe(holder, name, 'accessor', descriptor));
      else if (isShown && typeof descriptor.value !== 'function') {
        fields.set(name, describe(holder, name, 'data', descriptor));
      }
    }
  }
  for (const name of decorated) {
    if (!seen.has(name)) fields.set(name, describe(holder, name, 'declared', { writable: true }));
  }
  return fields;
}

function describe(holder: object, name: string, kind: FieldModel['kind'], descriptor: PropertyDescriptor): FieldModel {
  const owner = classOf(holder);
  return {
    name,
    place: `${owner.name}.${name}`,
    kind,
    type: typeOfField(holder, name, descriptor.value),
    isTypeStated: statedTypeOf(owner, name) !== undefined,
    isWritable: Boolean(descriptor.writable ?? descriptor.set),
    initial: descriptor.value,
  };
}
