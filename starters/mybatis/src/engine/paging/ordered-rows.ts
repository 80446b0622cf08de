import type { DialectName } from '@vernal/starter-jdbc';
import type { ColumnSet } from '../results/column-set.js';
import { cannotPage } from './cannot-page.js';
import { type ColumnOrder, orderColumns, selectList, usesAlias } from './order-columns.js';
import { orderedSelect, type SelectParts, splitSelect } from './split-select.js';
import { countPlaceholders } from './tokenize-sql.js';

/** A select without its `order by`, and that order as columns, so that an outer query can repeat it. */
export interface OrderedRows {
  readonly body: string;
  readonly values: readonly unknown[];
  readonly order: readonly ColumnOrder[];
  /** How many columns were added, after the statement's own, for terms that it does not select. */
  readonly added: number;
}

export function orderedRows(
  parts: SelectParts,
  values: readonly unknown[],
  columns: ColumnSet,
  dialect: DialectName,
): OrderedRows {
  const { body, bodyTokens, orderTokens } = parts;
  if (parts.wrapped !== undefined && parts.order === '') {
    return { body, values, order: wrappedOrder(parts.wrapped, columns, dialect), added: 0 };
  }
  const bodyValues = values.slice(0, values.length - parts.orderValues);
  const orderValues = values.slice(bodyValues.length);
  const extraValues: unknown[] = [];
  const extras: string[] = [];
  const order = orderColumns(parts, columns).map(({ index, direction, tokens }): ColumnOrder => {
    if (index !== undefined) return { index, direction };
    const base = orderTokens[0]?.start ?? 0;
    const text = parts.order.slice((tokens[0]?.start ?? 0) - base, (tokens.at(-1)?.end ?? 0) - base);
    if (parts.fixedColumns) {
      throw cannotPage(
        `its results are joined from several rows, and it is ordered by '${text}', which is not one of its columns.`,
        'Select that under an alias, and order by the alias.',
      );
    }
    extraValues.push(...orderValues.splice(0, countPlaceholders(tokens)));
    // In MySQL's select list, only a subquery sees the aliases before it.
    const term = dialect === 'mysql' && usesAlias(tokens, parts) ? `(select ${text})` : text;
    extras.push(`, ${term} as vernal_order_${extras.length}`);
    return { index: columns.labels.length + extras.length - 1, direction };
  });
  if (parts.distinctOn) return { body: orderedSelect(parts), values, order, added: 0 };
  const cut = selectList(bodyTokens).at(-1)?.end ?? body.length;
  bodyValues.splice(countPlaceholders(bodyTokens.filter(({ end }) => end <= cut)), 0, ...extraValues);
  return {
    body: body.slice(0, cut) + extras.join('') + body.slice(cut),
    values: bodyValues,
    order,
    added: extras.length,
  };
}

/** A plugin that wraps a select in `select * from (…)` does not mean to undo its order. */
function wrappedOrder(sql: string, columns: ColumnSet, dialect: DialectName): ColumnOrder[] {
  const inner = splitSelect(sql, dialect, { nested: true });
  if (inner.wrapped !== undefined && inner.order === '') return wrappedOrder(inner.wrapped, columns, dialect);
  return orderColumns(inner, columns).map(({ index, direction }) => {
    if (index !== undefined) return { index, direction };
    throw cannotPage(
      'its results are joined from several rows, and the select that it wraps is ordered by something that is not one of its columns.',
      'Select that under an alias, and order by the alias.',
    );
  });
}
