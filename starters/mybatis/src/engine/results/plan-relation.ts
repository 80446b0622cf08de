import type { Row } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { ResultMapping } from '../model/result-map.js';
import { splitList } from '../model/statement-definition.js';
import type { ColumnSet } from './column-set.js';
import type { MappingScope } from './mapping-scope.js';
import type { SelectPlan } from './nested-select.js';
import { fingerprint } from './row-key.js';

/** An association or a collection whose rows are in a later result set. Its parameter is the owner's key. */
export function planRelation(mapping: ResultMapping, { columns, prefix }: MappingScope): SelectPlan {
  const { indexes, keyOf } = relationKey(mapping, 'column', columns, prefix);
  return { source: mapping, collection: mapping.collection ?? false, indexes, parameter: keyOf };
}

/** Keys are compared as text, as in MyBatis. One of NULLs only is `null`. */
export function relationKey(
  mapping: ResultMapping,
  side: 'column' | 'foreignColumn',
  columns: ColumnSet,
  prefix = '',
): { indexes: number[]; keyOf: (row: Row) => string | null } {
  // Without either column, every row belongs to every owner.
  if ((mapping.column ?? mapping.foreignColumn) === undefined) return { indexes: [], keyOf: () => '' };
  const names = splitList(mapping[side]);
  const indexes = names.flatMap((name) => columns.indexOf(prefix, name) ?? []);
  if (indexes.length === 0 || indexes.length < names.length) {
    const message = `the ${side} '${mapping[side] ?? ''}' is not among the columns ${columns.labels.join(', ')}.`;
    throw errorAt(mapping.place, 'VERNAL_BAD_RESULT_MAP', message, `Correct ${side}, or select it.`);
  }
  const text = (value: unknown) => fingerprint(typeof value === 'object' ? value : String(value));
  const keyOf = (row: Row) =>
    indexes.every((at) => row[at] === null) ? null : indexes.map((at) => text(row[at])).join('');
  return { indexes, keyOf };
}
