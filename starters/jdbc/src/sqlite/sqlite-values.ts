import type { ColumnDefinition } from 'better-sqlite3';
import type { Placeholder } from '../sql/placeholders.js';
import { bindValue, notFinite, unbindable } from '../values/bind-value.js';
import { plainDecimal } from '../values/plain-decimal.js';
import { readJson } from '../values/read-json.js';
import { readBoolean, readInteger } from '../values/read-values.js';
import { type Converter, RowShape } from '../values/row-shape.js';
import type { SqliteDates } from './sqlite-dates.js';

const INTEGER = /^-?\d+$/;

export function bindSqliteValues(
  values: readonly unknown[],
  placeholders: readonly Placeholder[],
  dates: SqliteDates,
): unknown[] {
  return Array.from(values, (given, index) => {
    const value = bindValue(given, index);
    if (typeof value === 'string' || value === null || Buffer.isBuffer(value)) return value;
    if (typeof value === 'boolean') return BigInt(value);
    if (typeof value === 'number') return bindNumber(value, index, placeholders[index]!);
    if (typeof value === 'bigint') {
      if (fits64Bits(value)) return value;
      throw unbindable(index, 'an integer wider than 64 bits', 'Pass its digits as a string, for a text column.');
    }
    if (value instanceof Date) return dates.write('timestamp', value, index);
    if ('instant' in value) return dates.write(value.kind, value.instant, index);
    return value.kind === 'decimal' ? bindDecimal(value.text, placeholders[index]!) : value.text;
  });
}

/** The driver binds every number as a real, which a text column would keep as '1.0' or '1.0e+18'. */
function bindNumber(value: number, index: number, { role }: Placeholder): number | bigint {
  if (Number.isSafeInteger(value)) return BigInt(value);
  // A column can hold an infinity, which must be able to go back. NaN would become NULL.
  if (Number.isNaN(value) || (!Number.isFinite(value) && role !== 'column')) throw notFinite(index);
  return asInteger(plainDecimal(String(value)) ?? '') ?? value;
}

/** A column makes a number of text if it is for numbers, and keeps every digit if it is for text. */
function bindDecimal(text: string, { role }: Placeholder): string | number | bigint {
  const keepsDigits = role === 'column' && String(Number(text)) !== text;
  return asInteger(text) ?? (keepsDigits ? text : Number(text));
}

function asInteger(text: string): bigint | undefined {
  return INTEGER.test(text) && fits64Bits(BigInt(text)) ? BigInt(text) : undefined;
}

function fits64Bits(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** SQLite stores only numbers, text and bytes, so the declared type of a column says what they mean. */
export function sqliteShape(columns: readonly ColumnDefinition[], dates: SqliteDates): RowShape {
  return new RowShape(
    columns.map(({ name }) => name),
    columns.map((column) => converterFor(column, dates)),
  );
}

const plain: Converter = (value) => (typeof value === 'bigint' ? readInteger(value) : value);

function converterFor(column: ColumnDefinition, dates: SqliteDates): Converter | undefined {
  const type = (column.type ?? '').toLowerCase().replace(/\s/g, '');
  if (/^(bool|boolean|bit|bit\(1\)|tinyint\(1\))$/.test(type)) return (value) => readBoolean(plain(value));
  if (/^(datetime|timestamp)/.test(type)) return (value) => dates.readTimestamp(plain(value), column.name);
  if (type === 'date') return (value) => dates.readDate(plain(value));
  if (/^jsonb?$/.test(type)) return (value) => (typeof value === 'string' ? readJson(value) : plain(value));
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
