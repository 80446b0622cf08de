import type { Resource } from '@vernal/core/support';
import { currentTransaction } from '../connection/current-transaction.js';
import type { DataSource } from '../connection/data-source.js';
import { withConnection } from '../connection/statements.js';
import { commitWhatIsOpen, runStatements } from './run-statements.js';
import { readScriptText } from './script-text.js';

export interface ScriptOptions {
  readonly separator?: string;
  /** UTF-8 by default. */
  readonly encoding?: string;
  /** Logs a statement that fails, and goes on. */
  readonly continueOnError?: boolean;
}

/**
 * Runs a file of SQL statements on one connection. What it sets on that connection reaches no later borrower.
 *
 * @example
 * await runScript(dataSource, resourceLoader.getResource('classpath:fixtures.sql'));
 */
export async function runScript(dataSource: DataSource, script: Resource, options: ScriptOptions = {}): Promise<void> {
  const { dialect } = dataSource;
  const { separator, encoding, continueOnError } = options;
  const text = readScriptText(script, dialect.name, encoding);
  await withConnection(dataSource, async (connection) => {
    await runStatements(connection, dialect, text, { separator, continueOnError });
    if (!currentTransaction(dataSource)) await commitWhatIsOpen(connection, dialect);
  });
}
