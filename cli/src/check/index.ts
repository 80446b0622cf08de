import path from 'node:path';
import { APPLICATION_OPTIONS, applicationArguments } from '../application/application-arguments.js';
import { findEntry } from '../application/find-entry.js';
import { runProbe } from '../application/run-probe.js';
import { type Command, type ExitCode, type Invocation, UsageError } from '../command.js';
import type { CheckRequest } from './application/check-request.js';
import type { Report } from './report/finding.js';
import { printReport } from './report/print-report.js';

interface Values {
  readonly main?: string;
  readonly url?: string;
  readonly strict?: boolean;
  readonly json?: boolean;
}

const LIMIT_MILLIS = 120_000;

export const command: Command = {
  name: 'check',
  summary: 'Find the mistakes in an application or a folder of mapper XML, without serving',
  usage: 'vernal check [DIR] [options] [-- --key=value ...]',
  options: {
    ...APPLICATION_OPTIONS,
    url: { type: 'string', value: 'URL', description: "The database to ask, in place of the application's own" },
    strict: { type: 'boolean', description: 'Exit with 1 on warnings too' },
    json: { type: 'boolean', description: 'Print the report as JSON' },
  },
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { main, url, strict, json = false } = invocation.values as Values;
  const { folder, args } = applicationArguments('check', invocation);
  const entry = findEntry(folder, main);
  if (!entry && args.length > 0) {
    throw new UsageError(`Profiles and properties are for an application, and ${folder} has none.`, 'Leave them out.');
  }
  const database = url === undefined ? undefined : { url: fromHere(url), root: entry ? folder : process.cwd() };
  const report = entry
    ? await checkApplication(folder, { entry, args, database })
    : await (await import('./folder/check-folder.js')).checkFolder(folder, database);
  const { errors, warnings } = printReport(report, folder, json);
  return errors > 0 || (strict && warnings > 0) ? 1 : 0;
}

function checkApplication(folder: string, request: CheckRequest): Promise<Report> {
  return runProbe(new URL('./application/probe.js', import.meta.url), folder, request, LIMIT_MILLIS);
}

/** The application runs in its own folder, but a file on the command line is named from this one. */
function fromHere(url: string): string {
  const [, scheme, file = ''] = /^((?:jdbc:)?sqlite:)(?!:|file:|\/)(.+)/i.exec(url) ?? [];
  return scheme ? `${scheme}${process.cwd().replace(/[%?]/g, encodeURIComponent)}${path.sep}${file}` : url;
}
