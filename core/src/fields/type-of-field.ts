import { fieldTypeOf } from '../annotations/design-types.js';
import type { AbstractClass, Class } from '../reflection/index.js';
import { Field, PropertyTypeOfField } from './field.js';
import { modelOfClass, modelOfValue, type TypeModel, typeModelOf, UNKNOWN } from './type-model.js';
import type { PropertyType } from './types/property-type.js';

/** The type that a decorator names for a field, as in `@Field({ type })`. It does not construct the class. */
export function statedTypeOf(owner: AbstractClass<unknown>, name: string): TypeModel | undefined {
  const stated = [Field, PropertyTypeOfField]
    .flatMap((annotation) => annotation.valuesOn(owner as AbstractClass, name))
    .find((options) => 'type' in options);
  if (!stated) return undefined;
  const isLazy = typeof stated.type === 'function' && !stated.type.prototype;
  const type = isLazy ? (stated.type as () => PropertyType)() : stated.type;
  return typeModelOf(type as PropertyType, `${owner.name}.${name}`);
}

/** The stated type, else that of the field's value, else the one that the compiler recorded. */
export function typeOfField(holder: object, name: string, value: unknown): TypeModel {
  const implied = value === undefined || value === null ? designedType(holder, name) : modelOfValue(value);
  const stated = statedTypeOf(classOf(holder), name);
  // `@Field({ type: listOf(String) }) tags = new Set()` still holds a Set.
  return stated ? { ...stated, holds: implied.holds ?? stated.holds } : implied;
}

/** Read from the prototype, as an object may have no constructor, or a field of that name. */
export function classOf(holder: object): AbstractClass {
  return Object.getPrototypeOf(holder)?.constructor ?? Object;
}

/** The compiler writes `Object` or `Function` where it cannot tell. */
function designedType(holder: object, name: string): TypeModel {
  const type = fieldTypeOf(holder, name);
  return typeof type === 'function' && type !== Object && type !== Function ? modelOfClass(type as Class) : UNKNOWN;
}
