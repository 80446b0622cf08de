import { DataIntegrityViolationError } from '../errors/index.js';
import { DUMP_WITHOUT_GTIDS, setsGtids } from '../script/mysql-dump.js';
import { ScriptStatementFailedError } from '../script/run-statements.js';
import type { HistoryPlaces } from './history-places.js';
import type { Migration } from './migration.js';

/** PostgreSQL's states for a statement that cannot run in a transaction, and for a commit inside a procedure. */
const NEEDS_NO_TRANSACTION = ['25001', '2D000'];

/** What to change, for the failures whose cause does not say it. */
export function failureAdvice(
  { name }: Migration,
  error: unknown,
  { knex, flyway }: HistoryPlaces,
): string | undefined {
  if (error instanceof DataIntegrityViolationError) return error.action;
  if (!(error instanceof ScriptStatementFailedError)) return undefined;
  const { sql = '', cause } = error;
  const history = [knex, flyway].find((table) => sql.includes(table.name));
  if (history) return `If it is a dump, leave the tables whose names begin with ${history.name} out of it.`;
  if (setsGtids(sql)) return DUMP_WITHOUT_GTIDS;
  const { sqlState = '' } = Object(cause) as { sqlState?: string };
  return NEEDS_NO_TRANSACTION.includes(sqlState) ? `Write executeInTransaction=false in ${name}.conf.` : undefined;
}
