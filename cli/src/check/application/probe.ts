// The process in which an application is checked.
import { once } from 'node:events';
import type * as Jdbc from '@vernal/starter-jdbc';
import type * as Mybatis from '@vernal/starter-mybatis';
import type { Database } from '../../application/database.js';
import { loadPackage, rehearseEntry } from '../../application/rehearse-entry.js';
import { checkMappers } from '../mappers/check-mappers.js';
import { emptyReport } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { logFindings } from '../report/log-findings.js';
import type { CheckRequest } from './check-request.js';
import { misspeltKeys } from './misspelt-keys.js';

const [request] = (await once(process, 'message')) as [CheckRequest];
const report = emptyReport();
const databases = new Map<Jdbc.Dialect, Database>();
const factories = new Map<string, { configuration: Mybatis.MybatisConfiguration; dataSource: Jdbc.DataSource }>();

async function checkFactories(): Promise<void> {
  for (const { configuration, dataSource } of factories.values()) {
    const mybatis = await loadPackage<typeof Mybatis>(request, '@vernal/starter-mybatis');
    const jdbc = await loadPackage<typeof Jdbc>(request, '@vernal/starter-jdbc');
    report.statements.total += configuration.statementIds.length;
    const database = request.database ? { options: request.database } : databases.get(dataSource.dialect);
    await checkMappers({ mybatis, jdbc, configuration, database }, report);
    if (!database) {
      const message = "skipped the check of tables and columns: the data source is not Vernal's own. Give --url.";
      report.findings.push({ severity: 'note', code: 'VERNAL_DATABASE_SKIPPED', message });
    }
  }
}

await rehearseEntry(request, {
  members: { databases, factories },
  onLog: (line) => report.findings.push(...logFindings(line)),
  async finish({ errors, unread = [], prefixes = [] }) {
    report.findings.push(...errors.flatMap(findingsOf), ...misspeltKeys(unread, prefixes));
    await checkFactories().catch((error: unknown) => report.findings.push(...findingsOf(error)));
    return report;
  },
});
