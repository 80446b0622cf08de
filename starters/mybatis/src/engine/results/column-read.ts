import { type FieldModel, messageOf, VernalError } from '@vernal/core/support';
import type { Row } from '@vernal/starter-jdbc';
import { MybatisError } from '../model/mybatis-error.js';
import type { Place } from '../model/place.js';
import type { ColumnReading, TypeReference } from '../model/result-map.js';
import { isJsonHandler } from '../types/built-in-handlers.js';
import { builtInType } from '../types/built-in-types.js';
import { fieldReader } from '../types/field-reader.js';
import { LazyValue } from '../types/lazy.js';
import { SCALARS, valueHandler } from '../types/scalar-handlers.js';
import type { TypeHandler } from '../types/type-handler.js';
import type { TypeRegistry } from '../types/type-registry.js';
import type { MappingScope } from './mapping-scope.js';

/** How to get one value from a row. */
export interface ColumnRead {
  readonly index: number;
  /** Never given `null`. */
  readonly convert?: (value: unknown) => unknown;
  /** Values of this `typeof` need no converting. */
  readonly ready?: string;
}

type Handler = Pick<TypeHandler, 'fromDatabase'>;

const READY = new Map<Handler, string>([
  [SCALARS.string, 'string'],
  [SCALARS.number, 'number'],
  [SCALARS.boolean, 'boolean'],
]);

/** The types that drivers disagree on. */
const BY_JDBC_TYPE = new Map<string | undefined, TypeHandler>([
  ['BOOLEAN', SCALARS.boolean],
  ['BIT', SCALARS.boolean],
  ['TIMESTAMP', SCALARS.date],
]);

type Reading = ColumnReading & { readonly place: Place };

export function columnRead(scope: MappingScope, index: number, reading: Reading, type?: TypeReference): ColumnRead {
  const javaType = reading.javaType ?? type;
  return readWith(scope, index, mappingHandler(scope.configuration.types, { ...reading, javaType }));
}

/** Reads a column into a field. A type that is only implied gives way to a `javaType`, unless it `isBinding`. */
export function fieldRead(
  scope: MappingScope,
  index: number,
  reading: Reading,
  field: FieldModel | undefined,
  isBinding = field?.isTypeStated,
): ColumnRead {
  if (!field) return columnRead(scope, index, reading);
  return readWith(scope, index, fieldHandler(scope.configuration.types, reading, field, isBinding), field);
}

function mappingHandler(types: TypeRegistry, reading: Reading): Handler | undefined {
  const type = types.resolve(reading.javaType, reading.place);
  return (
    types.declaredHandler(reading, reading.place) ??
    (type.kind === 'scalar' ? type.handler : BY_JDBC_TYPE.get(reading.jdbcType))
  );
}

function fieldHandler(
  types: TypeRegistry,
  reading: Reading,
  field: FieldModel,
  isBinding = false,
): Handler | undefined {
  const { place, javaType } = reading;
  const { kind, holds } = field.type;
  const declared = types.declaredHandler({ ...reading, javaType: javaType ?? holds }, place);
  if (declared) {
    // An initial value such as `['']` says too little to change what the handler has read.
    const isStructured = kind === 'class' || (kind !== 'value' && field.isTypeStated);
    return isJsonHandler(declared) && isStructured ? inTurn(declared, ownHandler(field)) : declared;
  }
  if (javaType === undefined) return ownHandler(field) ?? BY_JDBC_TYPE.get(reading.jdbcType);
  return inTurn(mappingHandler(types, reading), isBinding ? fieldHandler(types, { place }, field) : undefined);
}

function ownHandler(field: FieldModel): Handler | undefined {
  const { type } = field;
  if (type.kind === 'unknown' || type.kind === 'any' || type.holds === LazyValue) return undefined;
  // A Set or a Map cannot be bound without a type handler, so making one unasked would stop the row's update.
  if (!field.isTypeStated && (type.holds === Set || type.holds === Map)) return undefined;
  const named = type.kind === 'value' || type.kind === 'class' ? type.type : undefined;
  if (named === BigInt) return valueHandler(BigInt);
  const builtIn = typeof named === 'function' ? builtInType(named) : undefined;
  return builtIn?.kind === 'scalar' ? builtIn.handler : { fromDatabase: fieldReader(field) };
}

function inTurn(first: Handler | undefined, second: Handler | undefined): Handler | undefined {
  if (!first || !second || first === second) return first ?? second;
  return { fromDatabase: (value) => second.fromDatabase(first.fromDatabase(value)) };
}

function readWith({ columns }: MappingScope, index: number, handler?: Handler, field?: FieldModel): ColumnRead {
  if (!handler || handler === SCALARS.asIs) return { index };
  const convert = (value: unknown) => {
    try {
      return handler.fromDatabase(value) ?? null;
    } catch (cause) {
      const target = field ? ` It is for ${field.place}.` : '';
      const message = `The column '${columns.labels[index]}' cannot be read: ${messageOf(cause)}${target}`;
      const action = cause instanceof VernalError ? cause.action : "Correct the column's value or its type handler.";
      throw new MybatisError('VERNAL_RESULT_CONVERSION', message, { action, cause });
    }
  };
  return { index, convert, ready: READY.get(handler) };
}

export function readColumn({ index, convert }: ColumnRead, row: Row): unknown {
  const value = row[index];
  return value === null || !convert ? value : convert(value);
}
