import type * as Jdbc from '@vernal/starter-jdbc';
import type * as Mybatis from '@vernal/starter-mybatis';
import { checkAgainstDatabase } from '../database/check-against-database.js';
import type { Database } from '../../application/database.js';
import type { Report } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { droppedZeros } from './dropped-zeros.js';
import type { DeclaredTypes } from './guess-kind.js';
import { scriptTraps } from './script-traps.js';
import { substitutionTraps } from './substitution-traps.js';
import { testDifferences } from './test-differences.js';

export interface MapperCheck {
  /** The copies of the packages that made the configuration. */
  readonly mybatis: typeof Mybatis;
  readonly jdbc: typeof Jdbc;
  readonly configuration: Mybatis.MybatisConfiguration;
  readonly database: Database | undefined;
  readonly javaTypes?: DeclaredTypes;
}

/** Reports a configuration's mistakes and traps, and what a database has against its statements. */
export async function checkMappers(check: MapperCheck, report: Report): Promise<void> {
  const { mybatis, jdbc, configuration, database, javaTypes = [] } = check;
  const { databaseId, settings } = configuration;
  const { statements, problems } = mybatis.inspectMappers(configuration);
  const columnTypes = database && (await checkAgainstDatabase({ jdbc, database, statements, databaseId }, report));
  const types = new Map([...(columnTypes ?? []), ...javaTypes]);
  report.findings.push(...problems.flatMap(findingsOf), ...droppedZeros(statements, types));
  for (const statement of statements) {
    report.findings.push(
      ...testDifferences(statement, types),
      ...substitutionTraps(statement, settings.textSubstitution !== 'raw'),
      ...scriptTraps(statement),
    );
  }
}
