import type { ConnectionOptions, FieldPacket, TypeCast } from 'mysql2';
import type { StatementPlan } from '../sql/statement-plan.js';
import { readJson } from '../values/read-json.js';
import { readBoolean, readInteger } from '../values/read-values.js';
import { type Converter, RowShape } from '../values/row-shape.js';
import { rememberStoredForm } from '../values/stored-form.js';
import { readTimestamp } from '../values/timestamps.js';
import type { MysqlSettings } from './mysql-settings.js';
import { type FieldSummary, MysqlStatement } from './mysql-statement.js';
import { readGeometry } from './read-geometry.js';

export type Mysql = typeof import('mysql2');

const TYPE = {
  TINY: 1,
  FLOAT: 4,
  TIMESTAMP: 7,
  BIGINT: 8,
  DATE: 10,
  DATETIME: 12,
  BIT: 16,
  VECTOR: 242,
  JSON: 245,
  GEOMETRY: 255,
};
/** The server refuses more, even what would round to it. */
const LARGEST_FLOAT = 3.4028234663852886e38;
/** A month or a day of zero, which MySQL can hold and no calendar has. */
const INCOMPLETE_DATE = /^\d{4}-(00|\d\d-00)/;

/** How mysql2 is to hand rows over. Its own dates and JSON are not exact. */
export const READ_OPTIONS: ConnectionOptions = {
  rowsAsArray: true,
  supportBigNumbers: true,
  dateStrings: true,
  jsonStrings: true,
};

/** For a statement whose rows are read exactly. */
export const castGeometry: TypeCast = (field, next) => {
  if (field.type !== 'GEOMETRY') return next();
  const bytes = field.buffer();
  return bytes && readGeometry(Buffer.from(bytes));
};

/** Values on their way to and from MySQL, for all the connections of one data source. */
export class MysqlValues {
  readonly #settings: MysqlSettings;
  readonly #statements = new WeakMap<StatementPlan, MysqlStatement>();

  constructor(settings: MysqlSettings) {
    this.#settings = settings;
  }

  statementOf(plan: StatementPlan): MysqlStatement {
    let statement = this.#statements.get(plan);
    if (!statement) this.#statements.set(plan, (statement = new MysqlStatement(plan, this.#settings.zone)));
    return statement;
  }

  /** The shape that the statement had last time, unless its columns have changed. */
  shapeOf(statement: MysqlStatement, fields: readonly FieldPacket[]): RowShape {
    const known = statement.lastResult;
    if (known && sameFields(known.fields, fields)) return known.shape;
    const shape = this.newShape(fields);
    // Copied, since a field holds on to the network buffer that it came in.
    const copies = fields.map((field) => ({ name: field.name, type: typeOf(field), length: field.columnLength }));
    statement.lastResult = { fields: copies, shape };
    // The text protocol gives six digits of a FLOAT, and mysql2 drops the type and reference system of a geometry.
    statement.needsExactRows = copies.some(({ type }) => type === TYPE.FLOAT || type === TYPE.GEOMETRY);
    return shape;
  }

  newShape(fields: readonly FieldPacket[]): RowShape {
    return new RowShape(
      fields.map(({ name }) => name),
      fields.map((field) => this.#converterFor(field)),
    );
  }

  #converterFor(field: FieldPacket): Converter | undefined {
    const { zone, tinyIntIsBoolean } = this.#settings;
    switch (typeOf(field)) {
      case TYPE.BIGINT:
        return (value) => (typeof value === 'string' ? readInteger(value) : value);
      case TYPE.TINY:
        return field.columnLength === 1 && tinyIntIsBoolean ? readBoolean : undefined;
      case TYPE.BIT:
        return field.columnLength === 1 ? (value) => (value as Buffer)[0] === 1 : undefined;
      case TYPE.FLOAT:
        return (value) => shortestFloat(value as number);
      case TYPE.DATE:
        return (value) => (value === '0000-00-00' ? null : value);
      case TYPE.DATETIME:
      case TYPE.TIMESTAMP:
        return (value) => {
          const text = value as string;
          if (!INCOMPLETE_DATE.test(text)) return readTimestamp(text, zone);
          return text.startsWith('0000-00-00') ? null : text;
        };
      case TYPE.JSON:
        return (value) => readJson(value as string);
      case TYPE.VECTOR:
        return (value) =>
          rememberStoredForm(value as number[], Buffer.from(Float32Array.from(value as number[]).buffer));
      default:
        return undefined;
    }
  }
}

/** MariaDB's JSON is text with a mark. */
function typeOf(field: FieldPacket): number | undefined {
  return field.extendedFormat === 'json' ? TYPE.JSON : field.columnType;
}

function sameFields(known: readonly FieldSummary[], fields: readonly FieldPacket[]): boolean {
  if (known.length !== fields.length) return false;
  for (let index = 0; index < fields.length; index++) {
    const { name, type, length } = known[index]!;
    const field = fields[index]!;
    if (name !== field.name || type !== typeOf(field)) return false;
    const isFlagType = type === TYPE.TINY || type === TYPE.BIT;
    if (isFlagType && length !== field.columnLength) return false;
  }
  return true;
}

/** 1.1, rather than the 1.100000023841858 that a four-byte float widens to. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value && Math.abs(candidate) <= LARGEST_FLOAT) return candidate;
  }
  return value;
}
