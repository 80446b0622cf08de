import type { DialectName } from '@vernal/starter-jdbc';
import type { ColumnSet } from '../results/column-set.js';
import type { ColumnOrder } from './order-columns.js';
import type { ParentKey } from './parent-key.js';

const column = (index: number): string => `c${index}`;
const allColumns = ({ labels }: ColumnSet, added = 0): string =>
  Array.from({ length: labels.length + added }, (_, index) => column(index)).join(', ');
const keyColumns = ({ ids, discriminators }: ParentKey): string =>
  [...new Set([...ids, ...discriminators])].map(column).join(', ');
const unidentified = ({ ids, nullIdentifies }: ParentKey): string =>
  nullIdentifies ? '1 = 0' : ids.map((index) => `${column(index)} is null`).join(' and ');

/** Names the rows `vernal_rows` and their columns by position, since labels may repeat. */
export function withRows(body: string, columns: ColumnSet, dialect: DialectName, added = 0): string {
  // MariaDB renames the select's own aliases, which its `having` may need. A derived table shields them.
  const shield = dialect === 'mysql' && columns.under('').length === columns.labels.length;
  return `with vernal_rows (${allColumns(columns, added)}) as (${shield ? `select * from (${body}) vernal_body` : body})`;
}

/** Ranks parents by their first row, and keeps all rows of those above one bound rank and up to another. */
export function selectParents(columns: ColumnSet, key: ParentKey, order: readonly ColumnOrder[]): string {
  const terms = order.map(({ index, direction }) => column(index) + direction).join(', ');
  const parent = `${keyColumns(key)}, case when ${unidentified(key)} then row_rank else 0 end`;
  const numbered = `select r.*, row_number() over (order by ${terms}) as row_rank from vernal_rows r`;
  const grouped = `select n.*, min(row_rank) over (partition by ${parent}) as first_row from (${numbered}) n`;
  const ranked = `select g.*, dense_rank() over (order by first_row) as parent_rank from (${grouped}) g`;
  return `select ${allColumns(columns)} from (${ranked}) p where parent_rank > ? and parent_rank <= ? order by parent_rank, row_rank`;
}

export function countParents(key: ParentKey): string {
  const each = `select case when ${unidentified(key)} then count(*) else 1 end as parents from vernal_rows group by ${keyColumns(key)}`;
  return `select coalesce(sum(parents), 0) from (${each}) p`;
}
