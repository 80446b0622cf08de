import { Field, type PropertyType } from '@vernal/core';
import {
  type Class,
  type FieldModel,
  fieldsOf,
  isClass,
  isNative,
  isPlainObject,
  messageOf,
  type TypeModel,
  typeModelOf,
  valueReader,
  type ValueReader,
  VernalError,
} from '@vernal/core/support';
import { MappingError } from '../http/mistakes.js';
import { MultipartFile } from '../http/multipart-file.js';
import { below, type Converter, refuse } from './converter.js';
import { untypedConverter } from './untyped-converter.js';
import { list, map, type Notation, single, wrapped } from './value-converters.js';

/** A class that holds itself would otherwise let a client choose the depth of the stack. */
const LONGEST_PATH = 500;
const ACTION =
  'Use String, Number, Integer, Decimal, BigInt, Boolean, Date, enumOf(), listOf(), mapOf(), MultipartFile or a class with fields.';

const NEVER_BOUND = ['constructor', 'prototype'];
const FILE: ValueReader = { expected: 'a file', read: (value) => (value instanceof MultipartFile ? value : undefined) };

function readerOf(model: TypeModel): ValueReader | undefined {
  if (model.kind === 'class' && model.type === MultipartFile) return FILE;
  // A client's pattern could run for ever.
  return model.kind === 'value' && model.type !== RegExp ? valueReader(model.type, 'request') : undefined;
}

/** Whether a type is made from one value of a request. */
export const isSingleValue = (type: unknown): boolean => readerOf(modelOf(type)) !== undefined;

const modelOf = (type: unknown): TypeModel => asMistake(() => typeModelOf(type as PropertyType, 'the parameter'));

/** Makes the converter of a type, and of all that it holds, once. */
export function compileConverter(root: unknown, notation: Notation): Converter {
  const classes = new Map<unknown, Converter>();

  function compile(model: TypeModel, place: string): Converter {
    const reader = readerOf(model);
    if (reader) return single(reader, notation === 'text' && (model as { type?: unknown }).type !== String);
    switch (model.kind) {
      case 'any':
        return (value) => value;
      case 'unknown':
        return untypedConverter(place);
      case 'list': {
        const convert = list(compile(model.element, place), notation);
        return model.holds === Set ? wrapped(convert, (items: unknown[]) => new Set(items)) : convert;
      }
      case 'map': {
        const convert = map(compile(model.value, place));
        return model.holds === Map ? wrapped(convert, (entries: object) => new Map(Object.entries(entries))) : convert;
      }
      case 'shape':
        return object(model, () => ({ ...model.sample }), place);
    }
    const type = model.type as Class;
    if (isClass(type) && !isNative(type)) {
      return classes.get(type) ?? object(type, () => new type(), type.name);
    }
    const { name } = model.type as Class;
    throw new MappingError(`the type of ${place} is ${name}, which a request cannot be converted to.`, ACTION);
  }

  function object(type: unknown, create: () => object, place: string): Converter {
    const convert: Converter = (source, path, errors) => {
      if (!isPlainObject(source)) return refuse(errors, path, 'must be an object');
      if (path.length > LONGEST_PATH) return refuse(errors, path, 'is nested too deeply');
      const target = create() as Record<string, unknown>;
      for (const { name, required, nullable, convertField } of fields) {
        const given = Object.hasOwn(source, name) ? source[name] : undefined;
        const field = below(path, name);
        const before = errors.length;
        const value = given == null ? given : convertField(given, field, errors);
        if (errors.length > before) continue;
        if (required && (value == null || value === '')) refuse(errors, field, 'is required');
        else if (value === null && !nullable) refuse(errors, field, 'must not be null');
        else if (value !== undefined) target[name] = value;
      }
      return target;
    };
    classes.set(type, convert);
    const sample = sampleOf(create, place);
    const fields = [...asMistake(() => fieldsOf(sample)).values()].filter(isBound).flatMap((field) => {
      const { name, initial, kind } = field;
      const options = Field.valuesOn(sample.constructor as Class, name);
      const required = options.some((each) => each.required);
      const compileField = () => compile(field.type, `${place}.${name}`);
      const convertField = kind === 'declared' && options.length === 0 ? ifPossible(compileField) : compileField();
      return convertField ? { name, required, nullable: !required && initial == null, convertField } : [];
    });
    if (fields.length > 0) return convert;
    throw new MappingError(`${place} declares no field to bind.`, 'Give each field an initial value, or @Field().');
  }

  /** A field that only another decorator shows may hold a service, say. It is then no part of a request. */
  function ifPossible(compileField: () => Converter): Converter | undefined {
    const known = classes.size;
    try {
      return compileField();
    } catch (error) {
      if (!(error instanceof MappingError)) throw error;
      for (const unfinished of [...classes.keys()].slice(known)) classes.delete(unfinished);
      return undefined;
    }
  }

  return compile(modelOf(root), 'the parameter');
}

const isBound = ({ name, kind, isWritable }: FieldModel): boolean =>
  kind !== 'accessor' && isWritable && !NEVER_BOUND.includes(name);

function asMistake<T>(readModel: () => T): T {
  try {
    return readModel();
  } catch (error) {
    throw error instanceof VernalError ? new MappingError(error.message, ACTION) : error;
  }
}

function sampleOf(create: () => object, place: string): object {
  try {
    return create();
  } catch (error) {
    throw new MappingError(`new ${place}() fails: ${messageOf(error)}`, 'Let a bound class be made with no arguments.');
  }
}
