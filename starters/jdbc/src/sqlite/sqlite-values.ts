import type { ColumnDefinition } from 'better-sqlite3';
import { bindValue, unbindable } from '../values/bind-value.js';
import { readBoolean, readInteger } from '../values/read-values.js';
import { type Converter, RowShape } from '../values/row-shape.js';
import type { TimeZone } from '../values/time-zone.js';

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s*(Z|[+-]\d\d:\d\d)?)?$/;

export function bindSqliteValues(values: readonly unknown[], zone: TimeZone): unknown[] {
  return Array.from(values, (given, index) => {
    const value = bindValue(given, index);
    // The driver binds every number as a real, which a text column would keep as '1.0'.
    if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number | boolean);
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) throw unbindable(index, 'wider than 64 bits');
    if (!(value instanceof Date)) return value;
    // As CURRENT_TIMESTAMP writes it, so that the two compare as text.
    return zone
      .toWall(value)
      .toISOString()
      .replace('T', ' ')
      .replace(/(\.000)?Z$/, '');
  });
}

/** SQLite stores only numbers, text and bytes, so the declared type of a column says what they mean. */
export function sqliteShape(columns: readonly ColumnDefinition[], zone: TimeZone): RowShape {
  return new RowShape(
    columns.map(({ name }) => name),
    columns.map(({ type }) => converterFor((type ?? '').toLowerCase().replace(/\s/g, ''), zone)),
  );
}

const plain: Converter = (value) => (typeof value === 'bigint' ? readInteger(value) : value);

function converterFor(type: string, zone: TimeZone): Converter | undefined {
  if (/^(bool|boolean|bit|bit\(1\)|tinyint\(1\))$/.test(type)) return (value) => readBoolean(plain(value));
  if (/^(datetime|timestamp)/.test(type)) return (value) => readTimestamp(plain(value), zone);
  if (type === 'date') return (value) => (typeof value === 'string' && TIMESTAMP.exec(value)?.[1]) || plain(value);
  if (/^jsonb?$/.test(type)) return readJson;
  const decimal = /^(?:decimal|numeric)(?:\((\d+)(?:,(\d\d?))?\))?$/.exec(type);
  if (decimal) return decimalReader(decimal[1] === undefined ? undefined : Number(decimal[2] ?? 0));
  return plain;
}

function decimalReader(scale: number | undefined): Converter {
  if (scale === undefined) return (value) => (typeof value === 'object' ? value : String(value));
  // Unlike toFixed, this rounds the decimal that was written and not its nearest binary fraction.
  let format: Intl.NumberFormat | undefined;
  return (value) => {
    if (typeof value !== 'number' && typeof value !== 'bigint') return value;
    const [whole, fraction = ''] = String(value).split('.');
    if (fraction.length <= scale && !/e/.test(whole + fraction)) {
      return scale === 0 ? whole : `${whole}.${fraction.padEnd(scale, '0')}`;
    }
    format ??= new Intl.NumberFormat('en-US', {
      useGrouping: false,
      signDisplay: 'negative',
      minimumFractionDigits: Math.min(scale, 20),
      maximumFractionDigits: Math.min(scale, 20),
    });
    return format.format(value);
  };
}

function readTimestamp(value: unknown, zone: TimeZone): unknown {
  if (typeof value === 'number') return new Date(value); // as the JDBC driver and knex store it
  const match = typeof value === 'string' && TIMESTAMP.exec(value);
  if (!match) return value;
  const [, day, time = '00:00', offset] = match;
  const date = new Date(`${day}T${time}${offset ?? 'Z'}`);
  return offset ? date : zone.fromWall(date);
}

function readJson(value: unknown): unknown {
  if (typeof value !== 'string') return plain(value);
  try {
    return JSON.parse(value);
  } catch {
    return value; // nothing makes SQLite check the column
  }
}
