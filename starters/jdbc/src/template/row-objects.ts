import type { Column, ResultSet, Row } from '../connection/statement-result.js';

export type RowObject = Record<string, unknown>;

const builders = new WeakMap<readonly Column[], (row: Row) => RowObject>();

/** Rows as objects keyed by column label. Of two columns with one label the first wins, as in JDBC. */
export function rowObjects({ columns, rows }: ResultSet): RowObject[] {
  let build = builders.get(columns);
  if (!build) builders.set(columns, (build = builderFor(columns)));
  return rows.map(build);
}

function builderFor(columns: readonly Column[]): (row: Row) => RowObject {
  const labels = columns.map(({ name }) => name);
  const names = [...new Set(labels)];
  const indexes = names.map((name) => labels.indexOf(name));
  // Copies of one object share its hidden class, and have even __proto__ as a plain property.
  const blank: RowObject = Object.fromEntries(names.map((name) => [name, null]));
  return (row) => {
    const object = { ...blank };
    for (let at = 0; at < names.length; at++) object[names[at]!] = row[indexes[at]!];
    return object;
  };
}
