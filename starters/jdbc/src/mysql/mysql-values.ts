import type { ConnectionOptions, FieldPacket } from 'mysql2';
import type { StatementPlan } from '../sql/statement-plan.js';
import { bindValue, type Scalar } from '../values/bind-value.js';
import { readBoolean, readInteger } from '../values/read-values.js';
import { type Converter, RowShape } from '../values/row-shape.js';
import type { MysqlSettings } from './mysql-settings.js';

export type Mysql = typeof import('mysql2');

const TYPE = { TINY: 1, FLOAT: 4, TIMESTAMP: 7, BIGINT: 8, DATE: 10, DATETIME: 12, BIT: 16 };

/** How mysql2 is to hand rows over. */
export const READ_OPTIONS: ConnectionOptions = {
  rowsAsArray: true,
  supportBigNumbers: true,
  dateStrings: ['DATE'],
  timezone: 'Z',
};

/** Values on their way to and from MySQL, for all the connections of one data source. */
export class MysqlValues {
  readonly #typed: Mysql['TypedParameter'];
  readonly #settings: MysqlSettings;
  readonly #shapes = new WeakMap<StatementPlan, { fields: readonly FieldPacket[]; shape: RowShape }>();

  constructor(mysql: Mysql, settings: MysqlSettings) {
    this.#typed = mysql.TypedParameter;
    this.#settings = settings;
  }

  bind(values: readonly unknown[]): Scalar[] {
    const bound = new Array<unknown>(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = bindValue(values[index], index);
      // mysql2 sends numbers as doubles, which LIMIT refuses and which make arithmetic on a DECIMAL inexact.
      if (Number.isSafeInteger(value)) bound[index] = this.#typed.BIGINT(value as number);
      else if (typeof value === 'bigint') {
        bound[index] = BigInt.asIntN(64, value) === value ? this.#typed.BIGINT(value) : this.#typed.DECIMAL(`${value}`);
      } else bound[index] = value instanceof Date ? this.#settings.zone.toWall(value) : value;
    }
    return bound as Scalar[];
  }

  /** The shape that the statement had last time, unless its columns have changed. */
  shapeOf(plan: StatementPlan, fields: readonly FieldPacket[]): RowShape {
    const known = this.#shapes.get(plan);
    if (known && sameFields(known.fields, fields)) return known.shape;
    const shape = this.newShape(fields);
    // Copied, since a field holds on to the network buffer that it came in.
    const copies = fields.map(({ name, columnType, columnLength }) => ({ name, columnType, columnLength }));
    this.#shapes.set(plan, { fields: copies as FieldPacket[], shape });
    return shape;
  }

  newShape(fields: readonly FieldPacket[]): RowShape {
    return new RowShape(
      fields.map(({ name }) => name),
      fields.map((field) => this.#converterFor(field)),
    );
  }

  #converterFor({ columnType, columnLength }: FieldPacket): Converter | undefined {
    const { zone, tinyIntIsBoolean } = this.#settings;
    switch (columnType) {
      case TYPE.BIGINT:
        return (value) => (typeof value === 'string' ? readInteger(value) : value);
      case TYPE.TINY:
        return columnLength === 1 && tinyIntIsBoolean ? readBoolean : undefined;
      case TYPE.BIT:
        return columnLength === 1 ? (value) => (value as Buffer)[0] === 1 : undefined;
      case TYPE.FLOAT:
        return (value) => shortestFloat(value as number);
      case TYPE.DATE:
        return (value) => (value === '0000-00-00' ? null : value);
      case TYPE.DATETIME:
      case TYPE.TIMESTAMP:
        return (value) => (Number.isNaN((value as Date).getTime()) ? null : zone.fromWall(value as Date));
      default:
        return undefined;
    }
  }
}

function sameFields(known: readonly FieldPacket[], fields: readonly FieldPacket[]): boolean {
  if (known.length !== fields.length) return false;
  for (let index = 0; index < fields.length; index++) {
    const a = known[index]!;
    const b = fields[index]!;
    if (a.name !== b.name || a.columnType !== b.columnType) return false;
    if ((a.columnLength === 1) !== (b.columnLength === 1)) return false;
  }
  return true;
}

/** 1.1, rather than the 1.100000023841858 that a four-byte float widens to. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
