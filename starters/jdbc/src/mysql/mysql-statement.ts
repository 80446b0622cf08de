import { effectsOf } from '../sql/statement-effects.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { RowShape } from '../values/row-shape.js';
import type { TimeZone } from '../values/time-zone.js';
import { LiteralSql } from './literal-sql.js';
import { mayChangeSettings } from './server-settings.js';

export interface FieldSummary {
  readonly name: string;
  readonly type: number | undefined;
  readonly length: number | undefined;
}

/** What a data source knows of one statement on MySQL. */
export class MysqlStatement {
  readonly plan: StatementPlan;
  readonly sql: LiteralSql;
  readonly changesSettings: boolean;
  /** A query that surely does nothing but read, and so may be sent again. */
  readonly isRepeatable: boolean;
  /** Its rows have a column that only the binary protocol gives exactly. Undefined until it has given a result. */
  needsExactRows: boolean | undefined;
  lastResult: { readonly fields: readonly FieldSummary[]; readonly shape: RowShape } | undefined;

  constructor(plan: StatementPlan, zone: TimeZone) {
    this.plan = plan;
    this.sql = new LiteralSql(plan, zone);
    this.changesSettings = mayChangeSettings(plan);
    const isQuery = plan.handlesRows && !plan.writes && plan.verb !== 'call';
    this.isRepeatable = isQuery && isRepeatable(plan);
    if (!isQuery && !plan.hasReturning && plan.verb !== 'call') this.needsExactRows = false;
  }

  /** Whether to prepare it. `canRepeat` says that text which proves inexact can be sent again. */
  readsExactly(canRepeat: boolean): boolean {
    // A procedure can give other columns each time.
    if (this.plan.verb === 'call') return true;
    return this.plan.handlesRows && (this.needsExactRows ?? !canRepeat);
  }
}

function isRepeatable(plan: StatementPlan): boolean {
  const { writes, callsUnknownFunction, isVolatile } = effectsOf([plan.scan()]);
  return !writes && !callsUnknownFunction && !isVolatile;
}
