import type { CustomTypesConfig, FieldDef } from 'pg';
import type { Column } from '../connection/statement-result.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { bindValue } from '../values/bind-value.js';
import { readInteger } from '../values/read-values.js';
import type { TimeZone } from '../values/time-zone.js';
import { readTimestamp } from './read-timestamp.js';

export type Pg = typeof import('pg');
type Parser = (text: string) => unknown;

const OID = { INT8: 20, DATE: 1082, TIMESTAMP: 1114, TIMESTAMPTZ: 1184, INTERVAL: 1186, NUMERIC: 1700 };
const ARRAY_OID = { TEXT: 1009, INT8: 1016, DATE: 1182, TIMESTAMP: 1115, NUMERIC: 1231 };

/** Values on their way to and from PostgreSQL. pg's global parsers are left as they are. */
export class PostgresValues {
  readonly types: CustomTypesConfig;
  readonly #zone: TimeZone;
  readonly #columns = new WeakMap<StatementPlan, readonly Column[]>();

  constructor(pg: Pg, zone: TimeZone) {
    this.#zone = zone;
    const standard = pg.types.getTypeParser as (oid: number) => Parser;
    const instant = standard(OID.TIMESTAMPTZ);
    const strings = standard(ARRAY_OID.TEXT);
    const arrayOf = (parse: Parser): Parser => {
      const each = (item: unknown): unknown => (Array.isArray(item) ? item.map(each) : item && parse(item as string));
      return (text) => each(strings(text));
    };
    const timestamp: Parser = (text) => {
      const wall = readTimestamp(text) ?? instant(text.endsWith('infinity') ? text : text.replace(/( BC)?$/, '+00$1'));
      return wall instanceof Date ? zone.fromWall(wall) : wall;
    };
    const parsers = new Map<number, Parser>([
      [OID.INT8, readInteger],
      [OID.NUMERIC, String],
      [OID.DATE, String],
      [OID.INTERVAL, String],
      [OID.TIMESTAMP, timestamp],
      [ARRAY_OID.INT8, arrayOf(readInteger)],
      [ARRAY_OID.NUMERIC, strings],
      [ARRAY_OID.DATE, strings],
      [ARRAY_OID.TIMESTAMP, arrayOf(timestamp)],
    ]);
    this.types = { getTypeParser: (oid: number) => parsers.get(oid) ?? standard(oid) } as CustomTypesConfig;
  }

  bind(plan: StatementPlan, values: readonly unknown[]): unknown[] {
    const bound = new Array<unknown>(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      bound[index] = this.#bind(value, index, Array.isArray(value) && plan.arrays!.has(index));
    }
    return bound;
  }

  /** The columns that the statement had last time, unless they have changed. */
  columnsOf(plan: StatementPlan, fields: readonly FieldDef[]): readonly Column[] {
    const known = this.#columns.get(plan);
    if (known?.length === fields.length && known.every(({ name }, index) => name === fields[index]!.name)) return known;
    const columns = fields.map(({ name }) => ({ name }));
    this.#columns.set(plan, columns);
    return columns;
  }

  #bind(given: unknown, index: number, asArray: boolean): unknown {
    if (asArray && Array.isArray(given)) return given.map((item) => this.#bind(item, index, true));
    const value = bindValue(given, index);
    // 1 and 0 suit a boolean column, and a numeric one as on the other databases.
    if (typeof value === 'boolean') return value ? '1' : '0';
    if (!(value instanceof Date)) return value;
    // A column without a zone keeps the clock reading and ignores the offset.
    return this.#zone.toWall(value).toISOString().slice(0, -1) + this.#zone.offsetText(value.getTime());
  }
}
