import { defineAnnotation } from '../annotations/index.js';
import { checkChoice, checkOptions, type Refusal, VernalError } from '../errors/index.js';
import { PropertyTypeOfField } from '../fields/field.js';
import { classOf } from '../fields/type-of-field.js';
import type { PropertyType } from '../fields/types/property-type.js';
import { resolveType } from '../fields/types/resolve-type.js';

const FORMATS = ['int', 'nat', 'port', 'url', 'email', 'ipaddress'] as const;
const OPTIONS = ['type', 'converter', 'required', 'format', 'min', 'max', 'validate', 'sensitive'];

export interface PropertyOptions {
  /** Default: the type of the field's initial value, else its declared type, else `String`. */
  readonly type?: PropertyType;
  /** Makes the value from the text, in place of `type`. It throws to refuse the text. */
  converter?(text: string): unknown;
  /** The field must end up with a value, and not with blank text. */
  readonly required?: boolean;
  /** A named format, the allowed values, or a pattern. In a list it applies to each element. */
  readonly format?: (typeof FORMATS)[number] | readonly unknown[] | RegExp;
  /** The least value of a number, or the least length of a text or a list. */
  readonly min?: number;
  readonly max?: number;
  /** Refuses a value by returning `false` or a message, or by throwing. */
  validate?(value: unknown): boolean | string | undefined | void;
  /** Errors and the actuator mask the value, as they do anyway when the key looks like that of a secret. */
  readonly sensitive?: boolean;
}

const annotation = defineAnnotation<PropertyOptions, [options: PropertyOptions]>('Property', {
  composes: ({ type }) => (type ? [PropertyTypeOfField({ type })] : []),
});

/**
 * Gives a field of a properties class its type and its rules.
 *
 * @example
 * @Property({ type: Integer, format: 'port', required: true }) port?: number;
 */
export function Property(options: PropertyOptions = {}): (prototype: object, field: string) => void {
  return (prototype, field) => {
    annotation(options)(prototype, field);
    check(options, `${prototype.constructor.name}.${field}`);
  };
}

/** The options of each field of an object that has `@Property`, inherited ones included. */
export function propertiesOf(target: object): Map<string, PropertyOptions> {
  const members = annotation.membersOf(classOf(target)).filter(({ isStatic }) => !isStatic);
  return new Map(members.map(({ member, values }) => [String(member), values[0] as PropertyOptions]));
}

function check(options: PropertyOptions, place: string): void {
  const owner = `@Property on ${place}`;
  const refusal: Refusal = (message, action) => new VernalError('VERNAL_BAD_PROPERTY_OPTION', message, { action });
  checkOptions(owner, options, OPTIONS, refusal);
  const { format, type } = options;
  const isNamed = format !== undefined && !(format instanceof RegExp) && !Array.isArray(format);
  if (isNamed) checkChoice(owner, 'format', String(format), FORMATS, refusal);
  if ('type' in options) resolveType(type as PropertyType, place);
}
