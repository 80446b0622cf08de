import { type Class, isClass, isPlainObject, messageOf } from '@vernal/core/support';
import { MappingError } from '../http/mistakes.js';
import { below, type Converter, refuse } from './converter.js';
import { declaredFields, UNTYPED } from './declared-fields.js';
import { scalarOf } from './scalars.js';

/** In `text` (a query, a form, a header) a blank is no value, and one value may be a list. */
export type Notation = 'json' | 'text';

/** A class that holds itself would otherwise let a client choose the depth of the stack. */
const LONGEST_PATH = 500;
const ACTION =
  'Use String, Number, Integer, BigInt, Boolean, Date, enumOf(), listOf(), mapOf(), MultipartFile or a class with fields.';

const isSimple = (value: unknown): boolean => !isPlainObject(value) && !Array.isArray(value);

// An object could carry any field at all, so it needs a declared type.
const untyped: Converter = (value, field, errors) =>
  isSimple(value) || (Array.isArray(value) && value.every(isSimple))
    ? value
    : refuse(errors, field, 'must be a simple value');

/** Makes the converter of a type, and of all that it holds, once. */
export function compileConverter(root: unknown, notation: Notation): Converter {
  const classes = new Map<unknown, Converter>();

  function compile(type: unknown, place: string): Converter {
    if (type === Object) return (value) => value;
    if (type === UNTYPED) return untyped;
    const scalar = scalarOf(type);
    if (scalar) {
      const message = `must be ${scalar.expected}`;
      const blankIsNothing = notation === 'text' && type !== String;
      return (value, field, errors) => {
        if (blankIsNothing && value === '') return undefined;
        return scalar.read(value) ?? refuse(errors, field, Array.isArray(value) ? 'must be a single value' : message);
      };
    }
    if (type === Set) return wrapped(list(untyped, notation), (items: unknown[]) => new Set(items));
    if (type === Map) return wrapped(map(untyped), (entries: object) => new Map(Object.entries(entries)));
    if (typeof type === 'object' && type !== null) {
      if ('element' in type) return list(compile(type.element, place), notation);
      if ('value' in type) return map(compile(type.value, place));
      if ('shape' in type) return object(type, () => ({ ...(type.shape as object) }), place);
    }
    if (isClass(type) && !Function.prototype.toString.call(type).includes('[native code]')) {
      return classes.get(type) ?? object(type, () => new (type as Class)(), type.name);
    }
    const name = typeof type === 'function' ? type.name : String(type);
    throw new MappingError(`${place} is ${name}, which a request cannot be converted to.`, ACTION);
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
    const fields = declaredFields(sampleOf(create, place)).map((field) => ({
      ...field,
      convertField: compile(field.type, `the type of ${place}.${field.name}`),
    }));
    if (fields.length > 0) return convert;
    throw new MappingError(`${place} declares no field to bind.`, 'Give each field an initial value, or @Field().');
  }

  return compile(root, 'its type');
}

function sampleOf(create: () => object, place: string): object {
  try {
    return create();
  } catch (error) {
    throw new MappingError(`new ${place}() fails: ${messageOf(error)}`, 'Let a bound class be made with no arguments.');
  }
}

function list(convert: Converter, notation: Notation): Converter {
  return (value, field, errors) => {
    const items = notation === 'text' && !Array.isArray(value) ? split(value) : value;
    if (!Array.isArray(items)) return refuse(errors, field, 'must be a list');
    return items.map((item, index) => convert(item, `${field}[${index}]`, errors)).filter((item) => item !== undefined);
  };
}

function split(value: unknown): unknown[] {
  if (typeof value !== 'string') return [value];
  return value === '' ? [] : value.split(',').map((item) => item.trim());
}

function map(convert: Converter): Converter {
  return (value, field, errors) => {
    if (!isPlainObject(value)) return refuse(errors, field, 'must be an object');
    const entries = Object.entries(value).filter(([key]) => key !== '__proto__');
    return Object.fromEntries(entries.map(([key, item]) => [key, convert(item, below(field, key), errors)]));
  };
}

function wrapped<T>(convert: Converter, wrap: (value: T) => unknown): Converter {
  return (value, field, errors) => {
    const converted = convert(value, field, errors);
    return converted === undefined ? undefined : wrap(converted as T);
  };
}
