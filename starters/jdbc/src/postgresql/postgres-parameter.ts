import { stringifyJson } from '@vernal/core/support';
import { bindValue, type BoundValue, notFinite } from '../values/bind-value.js';
import { plainDecimal } from '../values/plain-decimal.js';
import type { TimeZone } from '../values/time-zone.js';
import { wallClockOf } from '../values/timestamps.js';
import type { ParameterType } from './describe-parameters.js';
import { OID } from './oids.js';

/** Where a value is going. */
export interface Destination {
  /** For messages. */
  readonly index: number;
  /** Undefined where the server was not asked, or would not say. */
  readonly type: Pick<ParameterType, 'oid' | 'itemOid'> | undefined;
  /** The text shows that an array is an SQL array here. */
  readonly takesArray: boolean;
  readonly zone: TimeZone;
}

const FLOATS: readonly unknown[] = [OID.FLOAT4, OID.FLOAT8];
const HOLDS_INFINITY = [...FLOATS, OID.DATE, OID.TIMESTAMP, OID.TIMESTAMPTZ];

/** A value as pg is to send it: text, bytes, null, or an array of those. */
export function postgresParameter(value: BoundValue, to: Destination): unknown {
  const oid = to.type?.oid;
  switch (typeof value) {
    case 'string':
      return value;
    case 'bigint':
      return String(value);
    case 'number':
      return numberText(value, to);
    case 'boolean':
      // 1 and 0 suit a boolean column, and a numeric one as on the other databases.
      return isJsonType(oid) ? String(value) : String(Number(value));
  }
  if (value === null || Buffer.isBuffer(value)) return value;
  if (value instanceof Date) return timeText('timestamp', value, to.zone);
  if ('instant' in value) return timeText(value.kind, value.instant, to.zone);
  if (value.kind === 'decimal' || !value.source) return value.text;
  if (!Array.isArray(value.source)) return shapeText(value.source, oid) ?? value.text;
  const itemOid = to.type?.itemOid;
  const isSqlArray = Boolean(itemOid) || to.takesArray || (value.kind === 'array' && !isJsonType(oid));
  return isSqlArray ? arrayOf(value.source, { ...to, type: { oid: itemOid ?? 0, itemOid: 0 } }) : value.text;
}

function arrayOf(items: readonly unknown[], to: Destination): unknown[] {
  // In a json[] column each item is a document, be it an array or a string.
  const holdsDocuments = isJsonType(to.type?.oid) && !to.takesArray;
  return Array.from(items, (item) => {
    if (holdsDocuments && item != null) return stringifyJson(item);
    return Array.isArray(item) ? arrayOf(item, to) : postgresParameter(bindValue(item, to.index), to);
  });
}

function isJsonType(oid: number | undefined): boolean {
  return oid === OID.JSON || oid === OID.JSONB;
}

function numberText(value: number, { index, type }: Destination): string {
  if (Object.is(value, -0) && FLOATS.includes(type?.oid)) return '-0';
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isFinite(value)) return plainDecimal(String(value))!;
  if (!(Number.isNaN(value) ? FLOATS : HOLDS_INFINITY).includes(type?.oid)) throw notFinite(index);
  return String(value);
}

/** A column without a zone keeps the clock reading and ignores the offset. */
function timeText(type: 'timestamp' | 'date' | 'time', instant: Date, zone: TimeZone): string {
  const { year, day, time } = wallClockOf(instant, zone);
  if (type === 'time') return time;
  const era = year < 1 ? ' BC' : '';
  if (type === 'date') return day + era;
  // A text column keeps this very form, so it must not vary.
  return `${day}T${time.includes('.') ? time : `${time}.000`}${zone.offsetText(instant.getTime())}${era}`;
}

/** The objects that pg reads points, circles and the intervals of an array as. */
function shapeText(source: object, oid: number | undefined): string | undefined {
  const { x, y, radius, toPostgres } = source as Record<string, unknown>;
  if (oid === OID.POINT) return `(${x},${y})`;
  if (oid === OID.CIRCLE) return `<(${x},${y}),${radius}>`;
  return oid === OID.INTERVAL && typeof toPostgres === 'function' ? toPostgres.call(source) : undefined;
}
