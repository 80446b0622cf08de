import { getLogger, messageOf, type Resource } from '@vernal/core/support';
import type { DataSource } from '../connection/data-source.js';
import { withConnection } from '../connection/statements.js';
import { DataAccessError, DataAccessResourceFailureError } from '../errors/index.js';
import { splitScript } from '../sql/split-script.js';

export interface ScriptOptions {
  readonly separator?: string;
  /** UTF-8 by default. */
  readonly encoding?: string;
  /** Logs a statement that fails, and goes on. */
  readonly continueOnError?: boolean;
}

/** A statement of a script failed. The cause is that statement's own error. */
export class ScriptStatementFailedError extends DataAccessError {}

/**
 * Runs a file of SQL statements on one connection.
 *
 * @example
 * await runScript(dataSource, resourceLoader.getResource('classpath:fixtures.sql'));
 */
export async function runScript(dataSource: DataSource, script: Resource, options: ScriptOptions = {}): Promise<void> {
  const { separator, encoding, continueOnError } = options;
  const statements = splitScript(script.readText({ encoding }), dataSource.dialect.name, separator || undefined);
  await withConnection(dataSource, async (connection) => {
    for (const { sql, line } of statements) {
      try {
        await connection.execute(sql);
      } catch (cause) {
        const message = `${script.name}:${line} failed: ${messageOf(cause)}`;
        if (!continueOnError || cause instanceof DataAccessResourceFailureError) {
          const action = `Correct the statement for ${dataSource.dialect.productName}. A script that runs at every start must be safe to repeat.`;
          throw new ScriptStatementFailedError('VERNAL_SCRIPT_FAILED', message, { action, cause, sql });
        }
        getLogger('vernal.jdbc.init').warn(message);
      }
    }
  });
}
