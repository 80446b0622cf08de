import type { FieldDef } from 'pg';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { BoundValue } from '../values/bind-value.js';
import type { RowShape } from '../values/row-shape.js';
import type { TimeZone } from '../values/time-zone.js';
import { NumberedSql } from './numbered-sql.js';
import { postgresParameter } from './postgres-parameter.js';
import { type Describe, TypedStatement } from './typed-statement.js';

/** Longer ones come from a `<foreach>`, and seldom run twice. */
const MOST_VALUES_TO_KEEP_PREPARED = 100;

/** What a data source knows of one statement on PostgreSQL. */
export class PostgresStatement {
  lastResult: { readonly fields: readonly FieldDef[]; readonly shape: RowShape } | undefined;
  /** The columns of its table's generated key. */
  keyColumns: string[] | undefined;
  readonly #sql: NumberedSql;
  readonly #zone: TimeZone;
  /** PREPARE takes no CALL, whose parameters have the procedure's types anyway. */
  readonly #canDescribe: boolean;
  #typed: TypedStatement | undefined;
  #runs = 0;

  constructor(plan: StatementPlan, zone: TimeZone) {
    this.#sql = new NumberedSql(plan);
    this.#zone = zone;
    this.#canDescribe = plan.handlesRows && plan.verb !== 'call';
  }

  /** The text to send for some values. It is a promise only where the server has to be asked. */
  typedFor(values: readonly BoundValue[], describe: Describe): TypedStatement | Promise<TypedStatement> {
    this.#runs++;
    if (!this.#canDescribe) return (this.#typed ??= new TypedStatement(this.#sql));
    if (values.length === 0) return (this.#typed ??= new TypedStatement(this.#sql, []));
    if (this.#typed) return this.#typed.variantFor(values, describe);
    return describe(this.#sql.text()).then((types) => {
      this.#typed = new TypedStatement(this.#sql, types);
      return this.#typed.variantFor(values, describe);
    });
  }

  /** After a failure that a change of the schema could explain. */
  forgetTypes(): void {
    this.#typed = undefined;
    this.keyColumns = undefined;
  }

  isWorthKeepingPrepared(typed: TypedStatement, values: readonly BoundValue[]): boolean {
    return this.#runs > 1 && values.length <= MOST_VALUES_TO_KEEP_PREPARED && typed.carries(values);
  }

  parameters({ types }: TypedStatement, values: readonly BoundValue[]): unknown[] {
    const zone = this.#zone;
    return values.map((value, index) => {
      if (typeof value === 'string') return value;
      const takesArray = this.#sql.parameters[index]?.takesArray ?? false;
      return postgresParameter(value, { index, type: types?.[index], takesArray, zone });
    });
  }
}
