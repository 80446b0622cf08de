import type { PostgresLink } from './postgres-link.js';

// An insert into a view goes to the table that the view's rule depends on.
const COLUMNS = `with recursive relation (oid) as (
    select $1::oid
    union select d.refobjid from relation r
      join pg_catalog.pg_rewrite w on w.ev_class = r.oid and w.rulename = '_RETURN'
      join pg_catalog.pg_depend d on d.objid = w.oid and d.refobjsubid > 0
        and d.classid = 'pg_catalog.pg_rewrite'::regclass and d.refclassid = 'pg_catalog.pg_class'::regclass)
  select a.attname,
    exists (select from pg_catalog.pg_index i where i.indrelid = r.oid and i.indisprimary and a.attnum = any (i.indkey)),
    a.attidentity <> '' or coalesce(pg_catalog.pg_get_expr(f.adbin, f.adrelid), '') like '%nextval(%',
    f.adbin is not null
  from relation r
  join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped
  left join pg_catalog.pg_attrdef f on f.adrelid = r.oid and f.adnum = a.attnum
  order by r.oid, a.attnum`;

/**
 * The columns of a table's generated key, among those that a statement gives. It is the primary key, generated columns
 * first. Where the database generates no part of that, it is a column with a sequence, if there is one.
 */
export async function findKeyColumns(link: PostgresLink, table: number, given: readonly string[]): Promise<string[]> {
  const { rows } = await link.query(COLUMNS, [table]);
  const columns = (rows as [string, boolean, boolean, boolean][])
    .filter(([name]) => given.includes(name))
    .map(([name, isPrimary, hasSequence, hasDefault]) => ({ name, isPrimary, hasSequence, hasDefault }));
  const primary = columns.filter(({ isPrimary }) => isPrimary);
  const generated = [
    ...primary.filter(({ hasSequence }) => hasSequence),
    ...primary.filter(({ hasDefault }) => hasDefault),
  ];
  const counted = columns.filter(({ hasSequence }) => hasSequence);
  const key = generated.length === 0 && counted.length > 0 ? counted : [...generated, ...primary];
  return [...new Set(key.map(({ name }) => name))];
}
