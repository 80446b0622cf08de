import type { Row } from '../connection/statement-result.js';
import { StatementPlan } from '../sql/statement-plan.js';

const returningPlans = new WeakMap<StatementPlan, Map<string, StatementPlan>>();

/** The same statement with a RETURNING clause: the named columns, or all of them where the key is yet to be found. */
export function withReturning(plan: StatementPlan, keys: true | readonly string[]): StatementPlan {
  if (plan.hasReturning) return plan;
  // SQLite would read an unknown name in double quotes as a string.
  const quote = plan.lexer.dialect === 'sqlite' ? '`' : '"';
  const quoted = (name: string): string =>
    /^[a-z_]\w*$/i.test(name) ? name : quote + name.replace(/^"(.*)"$/, '$1').replaceAll(quote, quote + quote) + quote;
  const columns = keys === true ? '*' : keys.map(quoted).join(', ');
  let plans = returningPlans.get(plan);
  if (!plans) returningPlans.set(plan, (plans = new Map<string, StatementPlan>()));
  let returning = plans.get(columns);
  if (!returning) plans.set(columns, (returning = new StatementPlan(`${plan.sql} returning ${columns}`, plan.lexer)));
  return returning;
}

/** The named columns of each row, or undefined where one of them is absent. */
export function pickColumns(
  rows: readonly Row[],
  columns: readonly { name: string }[],
  names: readonly string[],
): Row[] | undefined {
  const indexes = names.map((name) => columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase()));
  if (indexes.length === 0 || indexes.includes(-1)) return undefined;
  return rows.map((row) => indexes.map((index) => row[index]));
}
