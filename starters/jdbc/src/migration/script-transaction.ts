import type { DialectName } from '../connection/dialect.js';
import type { Statement } from '../script/script-reader.js';

/** How a script stands to a transaction around it. */
export interface ScriptTransaction {
  /** The first statement that cannot be in one, if there is any. */
  readonly obstacle: Statement | undefined;
  /** It begins and ends transactions in a way that one around it cannot stand in for. */
  readonly hasOwn: boolean;
  /** Its own BEGIN and COMMIT enclose all that it does, so the one around it can take their place. */
  readonly isWrapped: boolean;
}

/** By a statement's opening words. */
const REFUSES_TRANSACTION: Record<DialectName, readonly RegExp[]> = {
  postgresql: [
    /^(create|drop) (database|tablespace|subscription)\b/,
    /^(create (unique )?|drop )index concurrently\b/,
    /^reindex\b.*\b(concurrently|schema|database|system)\b/,
    /^alter table\b.*\bdetach partition\b.*\bconcurrently\b/,
    /^alter database (\w+ )?set tablespace\b/,
    /^(vacuum|alter system|discard all)\b|^cluster( verbose)?$/,
  ],
  sqlite: [
    /^(vacuum|attach|detach)\b/,
    /^pragma (\w+ )?(journal_mode|synchronous|wal_checkpoint|temp_store|page_size|auto_vacuum) /,
    /^pragma (\w+ )?wal_checkpoint$/,
  ],
  mysql: [/^set\b.*\b(sql_log_bin|gtid_purged|gtid_next|binlog_format)\b/, /^set transaction\b/],
};
const BEGINS = /^(begin( (deferred|immediate|exclusive))?( (transaction|work))?|start transaction)$/;
const COMMITS = /^(commit|end)( (transaction|work))?$/;
const CONTROLS = /^(begin(?! not atomic)|start transaction|commit|end|abort|rollback(?!( transaction| work)? to))\b/;
const ADDS_ENUM_VALUE = /^alter type\b.*\badd value\b/;

/** Changes the session, and nothing in the database. */
export const isSetting = ({ opening }: Statement): boolean =>
  /^(set|reset|pragma|use)\b|^select (pg_catalog )?set_config\b/.test(opening);

export const controlsTransaction = ({ opening }: Statement): boolean => CONTROLS.test(opening);

export function scriptTransaction(statements: readonly Statement[], dialect: DialectName): ScriptTransaction {
  const work = statements.filter((statement) => !isSetting(statement));
  const controls = work.filter(controlsTransaction);
  // MySQL commits at each change of the schema, so there the script's own statements stay.
  const isWrapped =
    dialect !== 'mysql' && controls.length === 2 && BEGINS.test(work[0]!.opening) && COMMITS.test(work.at(-1)!.opening);
  const refusing = statements.find(({ opening }) =>
    REFUSES_TRANSACTION[dialect].some((pattern) => pattern.test(opening)),
  );
  return { obstacle: refusing ?? usedEnumValue(work), hasOwn: controls.length > 0 && !isWrapped, isWrapped };
}

/** PostgreSQL lets a transaction add a value to an enum, but not use it. */
function usedEnumValue(statements: readonly Statement[]): Statement | undefined {
  return statements.find(({ opening, sql }, index) => {
    const value = ADDS_ENUM_VALUE.test(opening) ? /'[^']*'/.exec(sql)?.[0] : undefined;
    return (
      value &&
      statements.slice(index + 1).some((later) => !ADDS_ENUM_VALUE.test(later.opening) && later.sql.includes(value))
    );
  });
}
