import { type AbstractClass, didYouMean, type FieldModel, fieldsOf, relaxedName } from '@vernal/core/support';
import { classIn } from './field-path.js';
import { isSlip } from './is-slip.js';

/** A name that is written to, and that its class does not show. */
export interface StrayProperty {
  readonly message: string;
  readonly action: string;
  /** The field that was surely meant, with the path to it. */
  readonly meant: { readonly path: string; readonly field: FieldModel } | undefined;
}

/** Follows a property, which may be a path. A class that shows no data, as when it is only declared, takes any name. */
export function strayProperty(
  root: AbstractClass<unknown>,
  property: string,
  isList = false,
): StrayProperty | undefined {
  const steps = property.split('.');
  let type: AbstractClass<unknown> | undefined = root;
  for (const [at, name] of steps.entries()) {
    if (!type) break;
    const known = fieldsOf(type);
    const fields = [...known.values()];
    if (known.has(name)) type = classIn(known.get(name)?.type);
    else if (!fields.some(({ kind }) => kind === 'data')) break;
    else {
      const field = fields.find((it) => isMeant(name, it, isList));
      return {
        message: `'${name}' is no field of ${type.name}.${didYouMean(name, field ? [field.name] : known.keys())}`,
        action: `Correct the name, or give ${type.name} that field, with a value or with @Field().`,
        meant: field && { field, path: [...steps.slice(0, at), field.name, ...steps.slice(at + 1)].join('.') },
      };
    }
  }
  return undefined;
}

function isMeant(written: string, { name, type, isWritable }: FieldModel, isList: boolean): boolean {
  if (!isWritable || name.startsWith('_')) return false;
  const isSingular = isList && (type.holds === Array || type.holds === Set) && name === `${written}s`;
  return isSingular || relaxedName(written) === relaxedName(name) || isSlip(written, name);
}
