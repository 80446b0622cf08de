import { fieldsOf, type TypeModel } from '../fields/index.js';
import { classOf, typeOfField } from '../fields/type-of-field.js';
import { Decimal, Integer, listOf, mapOf, type PropertyType } from '../fields/types/index.js';
import { isPlainObject } from '../reflection/index.js';
import { propertiesOf, type PropertyOptions } from './property.js';

export interface BoundField {
  readonly name: string;
  readonly place: string;
  readonly options: PropertyOptions;
  readonly writable: boolean;
  /** Its text is a number to `min` and `max`. */
  readonly isDecimal: boolean;
}

/** An object's fields with their `@Property` options. With `@Property`, one that holds a function is bound too. */
export function boundFieldsOf(target: object): BoundField[] {
  const fields = fieldsOf(target);
  const options = propertiesOf(target);
  return [...new Set([...fields.keys(), ...options.keys()])].map((name) => {
    const { type, isWritable = true } = fields.get(name) ?? {};
    return {
      name,
      place: `${classOf(target).name}.${name}`,
      options: options.get(name) ?? {},
      writable: isWritable,
      isDecimal: type?.kind === 'value' && type.type === Decimal,
    };
  });
}

/** What a field is bound as. `undefined` stands for an object that is bound by the fields that it has. */
export function propertyTypeOf(model: TypeModel, options: PropertyOptions, current: unknown): PropertyType | undefined {
  if (options.type) return options.type;
  const isUnset = current === undefined || current === null;
  const isWhole = options.format === 'int' || options.format === 'nat' || options.format === 'port';
  if (isUnset && isWhole) return model.kind === 'list' ? listOf(Integer) : Integer;
  return model.kind === 'shape' ? undefined : asPropertyType(model);
}

function asPropertyType(model: TypeModel): PropertyType {
  if (model.kind === 'list') return listOf(asPropertyType(model.element));
  if (model.kind === 'map') return mapOf(asPropertyType(model.value));
  if (model.kind === 'value' || model.kind === 'class') return model.type;
  return model.kind === 'unknown' ? String : Object;
}

/** A field that holds a Set or a Map gets one back. */
export function inShapeOf(value: unknown, target: object, { name, options }: BoundField, current: unknown): unknown {
  const shapes: unknown[] = [options.type, typeOfField(target, name, current).holds];
  if (Array.isArray(value) && shapes.includes(Set)) return new Set(value);
  return isPlainObject(value) && shapes.includes(Map) ? new Map(Object.entries(value)) : value;
}
