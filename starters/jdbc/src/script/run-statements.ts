import { getLogger, messageOf } from '@vernal/core/support';
import type { Dialect } from '../connection/dialect.js';
import { FROM_SCRIPT, type ScriptExecuteOptions } from '../connection/script-options.js';
import type { StatementRunner } from '../connection/transaction.js';
import { BadSqlGrammarError, DataAccessError, DataAccessResourceFailureError } from '../errors/index.js';
import { hideLiterals, keepSqlOutOfLogs } from '../session/translate-error.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import { asSendableText, DUMP_WITHOUT_GTIDS, setsGtids } from './mysql-dump.js';
import { ScriptReader, type Statement } from './script-reader.js';
import type { ScriptText } from './script-text.js';

/** A statement of a script failed. The cause is that statement's own error. */
export class ScriptStatementFailedError extends DataAccessError {}

export interface RunOptions {
  readonly separator?: string;
  readonly continueOnError?: boolean;
  /** Sees each statement before it runs, and may give false to leave it out. */
  readonly admit?: (statement: Statement) => boolean;
}

// As bytes, since the script may have set character_set_results to anything.
const MYSQL_SETTINGS = `select cast(convert(concat(@@character_set_client, ' ', @@sql_mode) using ascii) as binary) limit 1`;

/** Runs a script's statements in turn. The connection is not lent again as the script leaves it. */
export async function runStatements(
  connection: StatementRunner,
  dialect: Dialect,
  script: ScriptText,
  { separator, continueOnError, admit }: RunOptions = {},
): Promise<void> {
  const reader = new ScriptReader(script, SqlLexer.of(dialect.name), separator || undefined);
  let charset = '';
  const followMysqlSettings = async (): Promise<void> => {
    const [client = '', sqlMode = ''] = String((await connection.execute(MYSQL_SETTINGS)).rows).split(' ');
    charset = client;
    reader.lexer = SqlLexer.ofSqlMode(sqlMode);
  };
  const isMysql = dialect.name === 'mysql';
  if (isMysql) await followMysqlSettings();
  // A mistake of the file's own is found before any of it has run.
  const statements = isMysql ? reader : [...reader];
  for (const statement of statements) {
    if (admit?.(statement) === false) continue;
    const { sql, line, copyData } = statement;
    try {
      const text = script.isBytes ? asSendableText(sql, reader.lexer, charset) : sql;
      await connection.execute(text, [], { [FROM_SCRIPT]: { copyData } } as ScriptExecuteOptions);
    } catch (cause) {
      hideLiterals(cause, sql, reader.lexer);
      const message = `${script.name}:${line} failed: ${messageOf(cause)}`;
      if (!continueOnError || cause instanceof DataAccessResourceFailureError) {
        const action = adviceFor(statement, dialect);
        throw keepSqlOutOfLogs(new ScriptStatementFailedError('VERNAL_SCRIPT_FAILED', message, { action, cause, sql }));
      }
      getLogger('vernal.jdbc.init').warn(message);
    }
    if (isMysql && mayChangeMysqlSettings(statement)) await followMysqlSettings();
  }
}

function adviceFor({ sql }: Statement, { productName }: Dialect): string {
  return setsGtids(sql)
    ? DUMP_WITHOUT_GTIDS
    : `Correct the statement for ${productName}. A script that runs at every start must be safe to repeat.`;
}

/** A script may leave a transaction open, or autocommit off. What it has done is to stay. */
export async function commitWhatIsOpen(connection: StatementRunner, { name }: Dialect): Promise<void> {
  try {
    await connection.execute('commit');
  } catch (error) {
    // SQLite alone refuses to commit nothing.
    if (name !== 'sqlite' || !(error instanceof BadSqlGrammarError)) throw error;
  }
}

/** Asking after every `set` would disturb one that is followed by a read of `row_count()`. */
function mayChangeMysqlSettings({ opening, sql }: Statement): boolean {
  return opening.startsWith('execute ') || (opening.startsWith('set ') && /sql_mode|names|char/i.test(sql));
}
