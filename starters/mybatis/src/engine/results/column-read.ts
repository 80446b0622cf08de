import { messageOf, VernalError } from '@vernal/core/support';
import type { Row } from '@vernal/starter-jdbc';
import { MybatisError } from '../model/mybatis-error.js';
import type { Place } from '../model/place.js';
import type { ColumnReading, TypeReference } from '../model/result-map.js';
import { SCALARS } from '../types/scalar-handlers.js';
import type { TypeHandler } from '../types/type-handler.js';
import type { MappingScope } from './mapping-scope.js';

/** How to get one value from a row. */
export interface ColumnRead {
  readonly index: number;
  /** Never given `null`. */
  readonly convert?: (value: unknown) => unknown;
  /** Values of this `typeof` need no converting. */
  readonly ready?: string;
}

const READY = new Map<TypeHandler, string>([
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

export function columnRead(
  { configuration: { types }, columns }: MappingScope,
  index: number,
  reading: ColumnReading & { readonly place: Place },
  propertyType?: TypeReference,
): ColumnRead {
  const javaType = reading.javaType ?? propertyType;
  const type = types.resolve(javaType, reading.place);
  const handler =
    types.declaredHandler({ ...reading, javaType }, reading.place) ??
    (type.kind === 'scalar' ? type.handler : BY_JDBC_TYPE.get(reading.jdbcType));
  if (!handler || handler === SCALARS.asIs) return { index };
  const convert = (value: unknown) => {
    try {
      return handler.fromDatabase(value) ?? null;
    } catch (cause) {
      const message = `The column '${columns.labels[index]}' cannot be read: ${messageOf(cause)}`;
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
