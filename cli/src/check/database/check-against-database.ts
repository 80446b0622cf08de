import { maskSecrets } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type * as Jdbc from '@vernal/starter-jdbc';
import type { StatementInfo } from '@vernal/starter-mybatis';
import type { Report } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { checkStatement } from './check-statement.js';
import { columnTypes } from './column-types.js';
import { type Database, openDatabase } from '../../application/database.js';

export interface DatabaseCheck {
  readonly jdbc: typeof Jdbc;
  readonly database: Database;
  readonly statements: readonly StatementInfo[];
  readonly databaseId: string | undefined;
}

/** Has the database prepare each statement. Gives its columns' types, unless it had to be skipped. */
export async function checkAgainstDatabase(
  { jdbc, database, statements, databaseId }: DatabaseCheck,
  report: Report,
): Promise<Map<string, Set<string>> | undefined> {
  if (statements.length === 0) return undefined;
  let opened: Jdbc.DataSource | undefined;
  try {
    const dataSource = (opened = await openDatabase(jdbc, database));
    report.usedDatabase = true;
    for (const statement of statements) {
      const findings = await checkStatement(statement, databaseId, dataSource.dialect.name, (sql) =>
        jdbc.prepareStatement(dataSource, sql),
      );
      report.findings.push(...findings);
      const isWhole = statement.substitutions.length === 0 && findings.every(({ severity }) => severity !== 'note');
      if (isWhole) report.statements.prepared++;
    }
    return await columnTypes(dataSource);
  } catch (error) {
    if (!(error instanceof jdbc.DataAccessResourceFailureError)) return void report.findings.push(...findingsOf(error));
    const message = maskSecrets('', `skipped the check of tables and columns. ${messageOf(error)}`);
    report.findings.push({ severity: 'note', code: 'VERNAL_DATABASE_SKIPPED', message });
    return undefined;
  } finally {
    if (!database.inMemory) await opened?.close();
  }
}
