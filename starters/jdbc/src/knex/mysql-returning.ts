import type { Knex } from 'knex';
import { InvalidDataAccessApiUsageError } from '../errors/index.js';
import type { Builder, Client } from './knex-internals.js';

/** MySQL has no `returning`, so inserted rows are read back by their auto-increment key. */
export async function mysqlReturning(
  client: Client,
  builder: Builder,
  insert: () => Promise<unknown>,
): Promise<unknown> {
  const { table, schema, returning, onConflict, insert: given } = builder._single!;
  const name = schema ? `${schema}.${table}` : table!;
  const rows = [given].flat() as Record<string, unknown>[];
  if (builder._method !== 'insert' || onConflict) throw unsupported(name, 'it is not a plain insert');
  const columns = client.raw("show columns from ?? where Extra like '%auto_increment%'", [name]) as Knex.Raw<
    object[][]
  >;
  const [column] = (await columns)[0]!;
  if (!column) throw unsupported(name, 'the table has no auto-increment column');
  const key = String(Object.values(column)[0]);
  const givenKeys = rows.map((row) => row[key]).filter(Boolean);
  if (givenKeys.length > 0 && givenKeys.length < rows.length) throw unsupported(name, 'only some rows give their key');
  const generated = await insert();
  const keys = (givenKeys.length > 0 ? givenKeys : generated) as number[];
  return (client.queryBuilder() as Knex.QueryBuilder).select(returning!).from(name).whereIn(key, keys).orderBy(key);
}

function unsupported(table: string, reason: string): Error {
  return new InvalidDataAccessApiUsageError(
    'VERNAL_BAD_STATEMENT',
    `MySQL cannot give returning() for this statement on ${table}: ${reason}.`,
    { action: 'Leave returning() out, and select the rows in the same transaction.' },
  );
}
