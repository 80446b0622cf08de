import type { Class } from '@vernal/core';
import { isPlainObject } from '@vernal/core/support';
import { Field } from '../decorators/field.js';

/** The type of a field that has neither `@Field` nor an initial value. */
export const UNTYPED = Symbol('untyped');

export interface DeclaredField {
  readonly name: string;
  readonly type: unknown;
  readonly required: boolean;
  readonly nullable: boolean;
}

const NEVER_BOUND = ['__proto__', 'constructor', 'prototype'];

/** The data fields of a new instance, and those with `@Field`: no method and no accessor. */
export function declaredFields(sample: object): DeclaredField[] {
  const owner = isPlainObject(sample) ? Object : (sample.constructor as Class);
  const annotated = Field.membersOf(owner).filter(({ isStatic, member }) => !isStatic && typeof member === 'string');
  const names = new Set([...Object.keys(sample), ...annotated.map(({ member }) => member as string)]);
  return [...names]
    .filter((name) => isData(sample, name))
    .map((name) => {
      const [options = {}] = Field.valuesOn(owner, name);
      const initial: unknown = Reflect.get(sample, name);
      const required = options.required ?? false;
      const type = 'type' in options ? unwrap(options.type) : impliedType(sample, name, initial);
      return { name, type, required, nullable: !required && initial == null };
    });
}

function isData(sample: object, name: string): boolean {
  if (NEVER_BOUND.includes(name)) return false;
  const own = Object.getOwnPropertyDescriptor(sample, name);
  return own ? own.writable === true && typeof own.value !== 'function' : !(name in sample);
}

const unwrap = (type: unknown): unknown => (typeof type === 'function' && !type.prototype ? type() : type);

function impliedType(sample: object, name: string, initial: unknown): unknown {
  if (initial != null) return typeOfValue(initial);
  const designed: unknown = Reflect.getMetadata('design:type', sample, name);
  if (designed === Array) return { element: UNTYPED };
  return designed === undefined || designed === Object ? UNTYPED : designed;
}

function typeOfValue(value: unknown): unknown {
  if (value == null) return UNTYPED;
  if (Array.isArray(value)) return { element: typeOfValue(value[0]) };
  if (isPlainObject(value)) return Object.keys(value).length > 0 ? { shape: value } : { value: UNTYPED };
  return (value as object).constructor;
}
