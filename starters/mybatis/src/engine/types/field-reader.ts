import {
  Decimal,
  type FieldModel,
  fieldsOf,
  getLogger,
  isPlainObject,
  messageOf,
  type TypeModel,
  valueReader,
} from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { notA, SCALARS, valueHandler } from './scalar-handlers.js';

type Read = (value: unknown) => unknown;

const log = getLogger('vernal.mybatis');
const readers = new WeakMap<FieldModel, Read>();

/** Gives a column's value, or a part of a JSON column, the type of its field. */
export function fieldReader(field: FieldModel): Read {
  let read = readers.get(field);
  if (!read) {
    const strict = typeReader(field.type);
    readers.set(field, (read = field.isTypeStated && field.kind !== 'accessor' ? strict : forgiving(strict, field)));
  }
  return read;
}

/** An implied type may be one member of a union, and a setter may read other forms than its type's. */
function forgiving(read: Read, { place }: FieldModel): Read {
  let hasWarned = false;
  return (value) => {
    try {
      return read(value);
    } catch (error) {
      if (!hasWarned)
        log.warn(
          `${place} keeps its column's value. Give it a typeHandler, or the type that the column has: ${messageOf(error)}`,
        );
      hasWarned = true;
      return value;
    }
  };
}

export function typeReader(model: TypeModel): Read {
  const read = presentReader(model);
  return (value) => (value === null || value === undefined ? value : read(value));
}

function presentReader(model: TypeModel): Read {
  switch (model.kind) {
    case 'value':
      return valueHandler(model.type).fromDatabase;
    case 'list': {
      const readElement = inJson(model.element, typeReader(model.element));
      return (value) => {
        const parsed = value instanceof Set ? [...value] : SCALARS.json.fromDatabase(value);
        const elements = Array.isArray(parsed) ? parsed.map(readElement) : notA('a list');
        return model.holds === Set ? new Set(elements) : elements;
      };
    }
    case 'map': {
      const readValue = inJson(model.value, typeReader(model.value));
      return (value) => {
        const entries = entriesOf(value).map(([key, item]) => [key, readValue(item)] as const);
        return model.holds === Map ? new Map(entries) : Object.fromEntries(entries);
      };
    }
    case 'class':
      return (value) => (value instanceof model.type ? value : fill(new model.type(), fieldsOf(model.type), value));
    case 'shape': {
      const fields = fieldsOf(model.sample);
      return (value) => fill({}, fields, value);
    }
    default:
      return (value) => value;
  }
}

/** JSON has its own forms of two types: a number has been parsed as a float, and a Buffer is an object. */
function inJson(model: TypeModel, read: Read): Read {
  const type = model.kind === 'value' ? model.type : undefined;
  if (type === Buffer) return (value) => read(isBufferJson(value) ? Buffer.from(value.data) : value);
  if (type !== Decimal) return read;
  const { read: readExact, expected } = valueReader(Decimal, 'request');
  return (value) => (typeof value === 'number' ? (readExact(value) ?? notA(expected)) : read(value));
}

function isBufferJson(value: unknown): value is { data: number[] } {
  return isPlainObject(value) && value.type === 'Buffer' && Array.isArray(value.data);
}

function entriesOf(json: unknown): [string, unknown][] {
  const parsed = SCALARS.json.fromDatabase(json);
  return isPlainObject(parsed) ? Object.entries(parsed) : notA('an object');
}

/** A key that is no field is kept, so that writing the object back loses nothing. */
function fill(target: object, fields: ReadonlyMap<string, FieldModel>, json: unknown): object {
  for (const [key, given] of entriesOf(json)) {
    const field = fields.get(key);
    const value = field ? readPart(field, given) : given;
    // Defined, not assigned, so that a `__proto__` key stays a key.
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  }
  return target;
}

function readPart(field: FieldModel, value: unknown): unknown {
  try {
    return inJson(field.type, fieldReader(field))(value);
  } catch (cause) {
    throw new MybatisError('VERNAL_RESULT_CONVERSION', `in ${field.place}, ${messageOf(cause)}`, {
      action: "Correct the JSON, or change the field's type.",
      cause,
    });
  }
}
