import type { CustomTypesConfig, FieldDef } from 'pg';
import type { StatementPlan } from '../sql/statement-plan.js';
import { readJson } from '../values/read-json.js';
import { readInteger } from '../values/read-values.js';
import { type Converter, RowShape } from '../values/row-shape.js';
import type { TimeZone } from '../values/time-zone.js';
import { readTimestamp } from '../values/timestamps.js';
import { ARRAY_OID, FIRST_USER_OID, OID } from './oids.js';
import type { PostgresLink } from './postgres-link.js';
import { PostgresStatement } from './postgres-statement.js';

export type Pg = typeof import('pg');
type Parser = (text: string) => unknown;

const ITEM_TYPES = `select a.oid, coalesce(nullif(i.typbasetype, 0), i.oid)
  from pg_catalog.pg_type a join pg_catalog.pg_type i on i.oid = a.typelem
  where a.oid = any ($1) and a.typcategory = 'A' and i.typdelim = ','`;

/** Values on their way to and from PostgreSQL, for one data source. pg's global parsers are left as they are. */
export class PostgresValues {
  readonly types: CustomTypesConfig;
  readonly #zone: TimeZone;
  readonly #statements = new WeakMap<StatementPlan, PostgresStatement>();
  readonly #parserOf: (oid: number) => Parser;
  /** By the types that were made in the database. Only an array has one. */
  readonly #userConverters = new Map<number, Converter | undefined>();

  constructor(pg: Pg, zone: TimeZone) {
    this.#zone = zone;
    const standard = pg.types.getTypeParser as (oid: number) => Parser;
    const timestamp: Parser = (text) => {
      if (text.endsWith('infinity')) return text.startsWith('-') ? -Infinity : Infinity;
      const date = readTimestamp(text, zone);
      return Number.isNaN(date.getTime()) ? text : date;
    };
    const parsers = new Map<number, Parser>([
      [OID.INT8, readInteger],
      [OID.NUMERIC, String],
      [OID.DATE, String],
      [OID.INTERVAL, String],
      [OID.TIMESTAMP, timestamp],
      [OID.TIMESTAMPTZ, timestamp],
      [OID.JSON, readJson],
      [OID.JSONB, readJson],
    ]);
    this.#parserOf = (oid) => parsers.get(oid) ?? standard(oid);
    for (const name of ['INT8', 'NUMERIC', 'DATE', 'TIMESTAMP', 'TIMESTAMPTZ', 'JSON', 'JSONB'] as const) {
      parsers.set(ARRAY_OID[name], this.#arrayOf(OID[name]));
    }
    this.types = { getTypeParser: this.#parserOf } as CustomTypesConfig;
  }

  statementOf(plan: StatementPlan): PostgresStatement {
    let statement = this.#statements.get(plan);
    if (!statement) this.#statements.set(plan, (statement = new PostgresStatement(plan, this.#zone)));
    return statement;
  }

  /** The shape that the statement had last time. It is a promise only where its columns are new. */
  shapeOf(statement: PostgresStatement, fields: readonly FieldDef[], link: PostgresLink): RowShape | Promise<RowShape> {
    const known = statement.lastResult;
    if (known && sameFields(known.fields, fields)) return known.shape;
    return this.#learnUserTypes(fields, link).then(() => {
      const shape = new RowShape(
        fields.map(({ name }) => name),
        fields.map(({ dataTypeID }) => this.#userConverters.get(dataTypeID)),
      );
      statement.lastResult = { fields, shape };
      return shape;
    });
  }

  /** pg cannot know that a type such as `mood[]` is an array, and gives its text. */
  async #learnUserTypes(fields: readonly FieldDef[], link: PostgresLink): Promise<void> {
    const oids = fields.map(({ dataTypeID }) => dataTypeID);
    const unknown = oids.filter((oid) => oid >= FIRST_USER_OID && !this.#userConverters.has(oid));
    if (unknown.length === 0) return;
    const items = new Map((await link.query(ITEM_TYPES, [unknown])).rows as [number, number][]);
    for (const oid of unknown) {
      const parse = items.has(oid) ? this.#arrayOf(items.get(oid)!) : undefined;
      // The application may have given pg a parser of its own.
      this.#userConverters.set(oid, parse && ((value) => (typeof value === 'string' ? parse(value) : value)));
    }
  }

  #arrayOf(itemOid: number): Parser {
    const [split, parse] = [this.#parserOf(ARRAY_OID.TEXT), this.#parserOf(itemOid)];
    const each = (item: unknown): unknown => {
      if (Array.isArray(item)) return item.map(each);
      return item === null ? null : parse(item as string);
    };
    return (text) => each(split(text));
  }
}

function sameFields(known: readonly FieldDef[], fields: readonly FieldDef[]): boolean {
  if (known.length !== fields.length) return false;
  return known.every(({ name, dataTypeID }, at) => name === fields[at]!.name && dataTypeID === fields[at]!.dataTypeID);
}
