import { type Class, type FieldModel, fieldsOf, type TypeModel } from '@vernal/core/support';

/** The field of a class that a property names. The property may be a path, as `address.city` is. */
export function fieldAt(owner: unknown, property: string): FieldModel | undefined {
  let type = owner;
  let field: FieldModel | undefined;
  for (const name of property.split('.')) {
    field = typeof type === 'function' && type !== Object ? fieldsOf(type).get(name) : undefined;
    type = classIn(field?.type);
  }
  return field;
}

export const classIn = (type: TypeModel | undefined): Class | undefined =>
  type?.kind === 'class' ? type.type : undefined;

/** A new object for a field on the way to another: of the field's class, if that can be made without arguments. */
export function createNested(owner: object, name: string): object {
  const type = classIn(fieldAt(owner.constructor, name)?.type);
  try {
    return type ? new type() : {};
  } catch {
    return {};
  }
}
