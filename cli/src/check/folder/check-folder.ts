import { configureLogging, VernalError } from '@vernal/core/support';
import * as jdbc from '@vernal/starter-jdbc';
import * as mybatis from '@vernal/starter-mybatis';
import { checkMappers } from '../mappers/check-mappers.js';
import { emptyReport, type Finding, type Report } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { logFindings } from '../report/log-findings.js';
import { readTree, type Tree } from './read-tree.js';

const NEEDS_JAVA = ['VERNAL_NO_SUCH_TYPE_HANDLER', 'VERNAL_UNMAPPED_CLASS', 'VERNAL_NO_SUCH_LANGUAGE_DRIVER'];

/** Checks mapper XML that has no application around it. */
export async function checkFolder(folder: string, options: jdbc.DataSourceOptions | undefined): Promise<Report> {
  const { mappers, javaTypes } = readTree(folder);
  if (mappers.length === 0) {
    throw new VernalError('VERNAL_NOTHING_TO_CHECK', `${folder} has neither a Vernal application nor mapper XML.`, {
      action: "Give the folder of the application's package.json, or one with mapper files below it.",
    });
  }
  const report = emptyReport();
  configureLogging({ format: 'json', write: (line) => report.findings.push(...logFindings(line)) });
  const ids = databaseIdsIn(mappers);
  const chosen = options ? ids.find((id) => isIdOf(id, options.url)) : ids[0];
  const allIds = new Set<string>();
  // Statements for other databases are compiled too, though only one database can be asked.
  for (const databaseId of new Set([chosen, ...ids])) {
    const configuration = new mybatis.MybatisConfiguration({ databaseId });
    for (const { file, bytes } of mappers) {
      try {
        configuration.addMapperXml(bytes, file);
      } catch (error) {
        report.findings.push(...findingsOf(error));
      }
    }
    const database = options && databaseId === chosen ? { options } : undefined;
    await checkMappers({ mybatis, jdbc, configuration, database, javaTypes }, report);
    for (const id of configuration.statementIds) allIds.add(id);
  }
  report.statements.total = allIds.size;
  return { ...report, findings: report.findings.map(asThingToPort) };
}

function databaseIdsIn(mappers: Tree['mappers']): string[] {
  const found = mappers.flatMap(({ bytes }) => [
    ...bytes.toString('latin1').matchAll(/databaseId\s*==?\s*["']([\w-]+)["']/g),
  ]);
  return [...new Set(found.flatMap(([, id]) => id ?? []))];
}

function isIdOf(id: string, url: string): boolean {
  const families = [/^(jdbc:)?(mysql|mariadb)/i, /^(jdbc:)?(postgres|pg)/i, /^(jdbc:)?sqlite/i];
  return families.some((family) => family.test(id) && family.test(url));
}

/** What names Java code is no mistake in the XML: it is work that a move to Vernal brings. */
function asThingToPort(finding: Finding): Finding {
  if (!NEEDS_JAVA.includes(finding.code) && finding.unregistered === undefined) return finding;
  return { ...finding, severity: 'warning', code: 'VERNAL_TO_PORT', message: `Java code to port: ${finding.message}` };
}
