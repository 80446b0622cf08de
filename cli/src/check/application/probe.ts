// The process in which an application is checked. Its entry module runs here, as far as run(), which reports to the hook.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ListedProperty } from '@vernal/core';
import type * as Support from '@vernal/core/support';
import type * as Jdbc from '@vernal/starter-jdbc';
import type * as Mybatis from '@vernal/starter-mybatis';
import type { Database } from '../database/database.js';
import { checkMappers } from '../mappers/check-mappers.js';
import { emptyReport } from '../report/finding.js';
import { findingsOf } from '../report/findings-of.js';
import { logFindings } from '../report/log-findings.js';
import { misspeltKeys } from './misspelt-keys.js';
import type { ProbeRequest } from './probe-request.js';

interface Outcome {
  readonly errors: readonly unknown[];
  readonly unread?: readonly ListedProperty[];
  readonly prefixes?: readonly string[];
}

const HOOK = Symbol.for('vernal.check');

const [request] = (await once(process, 'message')) as [ProbeRequest];
const report = emptyReport();
const databases = new Map<Jdbc.Dialect, Database>();
const factories = new Map<string, { configuration: Mybatis.MybatisConfiguration; dataSource: Jdbc.DataSource }>();

/** The application's own copy of a package, or else the one that comes with this command. */
function load<T>(name: string): Promise<T> {
  try {
    return import(pathToFileURL(createRequire(request.entry).resolve(name)).href) as Promise<T>;
  } catch {
    return import(name) as Promise<T>;
  }
}

async function checkFactories(): Promise<void> {
  for (const { configuration, dataSource } of factories.values()) {
    const mybatis = await load<typeof Mybatis>('@vernal/starter-mybatis');
    const jdbc = await load<typeof Jdbc>('@vernal/starter-jdbc');
    report.statements.total += configuration.statementIds.length;
    const database = request.database ? { options: request.database } : databases.get(dataSource.dialect);
    await checkMappers({ mybatis, jdbc, configuration, database }, report);
    if (!database) {
      const message = "skipped the check of tables and columns: the data source is not Vernal's own. Give --url.";
      report.findings.push({ severity: 'note', code: 'VERNAL_DATABASE_SKIPPED', message });
    }
  }
}

async function finish({ errors, unread = [], prefixes = [] }: Outcome): Promise<never> {
  // From here on, createDataSource connects.
  Reflect.deleteProperty(globalThis, HOOK);
  report.findings.push(...errors.flatMap(findingsOf), ...misspeltKeys(unread, prefixes));
  await checkFactories().catch((error: unknown) => report.findings.push(...findingsOf(error)));
  await new Promise((resolve) => process.send?.(report, resolve));
  process.exit(0);
}

const fail = (error: unknown): Promise<never> => finish({ errors: [error] });

Reflect.set(globalThis, HOOK, { args: request.args, databases, factories, finish });
process.on('uncaughtException', (error) => void fail(error));
process.argv[1] = request.entry;
const { configureLogging } = await load<typeof Support>('@vernal/core/support');
configureLogging({ format: 'json', write: (line) => report.findings.push(...logFindings(line)) });
import(pathToFileURL(request.entry).href).catch(fail);
