import type { StatementPlan } from '../sql/statement-plan.js';
import { bindValue, isJson, unbindable } from '../values/bind-value.js';
import { SqlParameterValue } from '../values/sql-parameter-value.js';

export interface ExpandedSql {
  readonly sql: string;
  readonly values: unknown[];
}

/** Gives each item of an array in `in (?)` a placeholder. As one JSON text, it would make `not in` match every row. */
export function expandLists(plan: StatementPlan, values: readonly unknown[]): ExpandedSql | undefined {
  const { placeholders, text } = plan;
  const listAt = (index: number): List | undefined =>
    placeholders[index]!.itemOf === 'in' ? asList(values[index]) : undefined;
  if (!placeholders.some((_, index) => listAt(index))) return undefined;

  const flat: unknown[] = [];
  let sql = '';
  let copied = 0;
  for (const [index, { offset }] of placeholders.entries()) {
    const list = listAt(index);
    if (!list) flat.push(values[index]);
    sql += text.slice(copied, offset) + (list ? marksFor(list, index, flat) : '?');
    copied = offset + 1;
  }
  return { sql: sql + text.slice(copied), values: flat };
}

type List = readonly unknown[];

function asList(value: unknown): List | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Set) return [...value];
  if (!(value instanceof SqlParameterValue) || value.type === 'ARRAY' || value.type === 'JSON') return undefined;
  return asList(value.value)?.map((item) => new SqlParameterValue(value.type, item));
}

/** Adds the items to `flat`. An inner array is a row, as in `(a, b) in (?)`. */
function marksFor(list: List, index: number, flat: unknown[]): string {
  if (list.length === 0) {
    throw unbindable(
      index,
      'an empty list, which in (?) cannot take',
      'Leave the condition out, or skip the statement.',
    );
  }
  const marks = Array.from(list, (item) => {
    if (Array.isArray(item)) return `(${marksFor(item, index, flat)})`;
    if (isJson(bindValue(item, index))) {
      throw unbindable(index, 'a list of objects, in in (?)', 'Pass a list of plain values, such as their ids.');
    }
    flat.push(item);
    return '?';
  });
  return marks.join(', ');
}
