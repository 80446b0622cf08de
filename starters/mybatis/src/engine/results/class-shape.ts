import { type AbstractClass, type Class, lineage, parameterNames } from '@vernal/core/support';
import type { TypeReference } from '../model/result-map.js';

/** What can be learnt of a class at run time. */
export interface ClassShape {
  /** Fields and setters, each with the class of its initial value, if it has one. */
  readonly properties: ReadonlyMap<string, TypeReference | undefined>;
  readonly parameters: readonly (string | undefined)[];
  /** It shows no fields, as when they are only declared, so any column may be one. */
  readonly open: boolean;
}

type MetadataReader = { getMetadata?(key: string, target: object, property: string): TypeReference | undefined };

const shapes = new WeakMap<object, ClassShape>();

export function classShape(type: AbstractClass<unknown>): ClassShape {
  let shape = shapes.get(type);
  if (!shape) shapes.set(type, (shape = inspect(type as Class)));
  return shape;
}

/** The class of a property's initial value. The property may be a path. */
export function propertyClass(type: TypeReference | undefined, property: string): TypeReference | undefined {
  return property
    .split('.')
    .reduce(
      (owner, name) => (typeof owner === 'function' ? classShape(owner as Class).properties.get(name) : undefined),
      type,
    );
}

function inspect(type: Class): ClassShape {
  const properties = new Map<string, TypeReference | undefined>();
  const note = (name: string, value?: unknown) => {
    const known = value?.constructor ?? (Reflect as MetadataReader).getMetadata?.('design:type', type.prototype, name);
    properties.set(name, known === Object ? undefined : (known as TypeReference | undefined));
  };
  for (const [name, value] of Object.entries(sample(type))) if (typeof value !== 'function') note(name, value);
  let takesArguments = false;
  for (const owner of lineage<object>(type.prototype)) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (set) note(name);
    takesArguments ||= owner.constructor.length > 0;
  }
  return { properties, parameters: takesArguments ? parameterNames(type) : [], open: properties.size === 0 };
}

function sample(type: Class): object {
  try {
    return new type();
  } catch {
    return {}; // it needs its arguments, so only they and its setters can be known
  }
}
