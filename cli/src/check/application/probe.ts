// The process in which an application is checked.
import { once } from 'node:events';
import type { Rehearsal } from '@vernal/core';
import type * as Jdbc from '@vernal/starter-jdbc';
import type * as Mybatis from '@vernal/starter-mybatis';
import { loadPackage, rehearseEntry } from '../../application/rehearse-entry.js';
import { checkMappers } from '../mappers/check-mappers.js';
import { emptyReport } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { logFindings } from '../report/log-findings.js';
import type { CheckRequest } from './check-request.js';
import { misspeltKeys } from './misspelt-keys.js';

const [request] = (await once(process, 'message')) as [CheckRequest];
const report = emptyReport();

async function checkFactories(rehearsal: Rehearsal): Promise<void> {
  const noted = rehearsal.notes<Mybatis.RehearsedFactory>('mybatis.factory');
  for (const { configuration, dataSource } of new Map(noted.map((factory) => [factory.name, factory])).values()) {
    const mybatis = await loadPackage<typeof Mybatis>(request, '@vernal/starter-mybatis');
    const jdbc = await loadPackage<typeof Jdbc>(request, '@vernal/starter-jdbc');
    report.statements.total += configuration.statementIds.length;
    const database = request.database ? { options: request.database } : jdbc.rehearsedDatabase(rehearsal, dataSource);
    await checkMappers({ mybatis, jdbc, configuration, database }, report);
    if (!database) {
      const message = "skipped the check of tables and columns: the data source is not Vernal's own. Give --url.";
      report.findings.push({ severity: 'note', code: 'VERNAL_DATABASE_SKIPPED', message });
    }
  }
}

await rehearseEntry(request, {
  purpose: 'check',
  onLog: (line) => report.findings.push(...logFindings(line)),
  async finish(outcome, rehearsal) {
    report.findings.push(...outcome.errors.flatMap(findingsOf), ...misspeltKeys(outcome));
    await checkFactories(rehearsal).catch((error: unknown) => report.findings.push(...findingsOf(error)));
    return report;
  },
});
