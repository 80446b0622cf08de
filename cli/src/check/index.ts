import { statSync } from 'node:fs';
import path from 'node:path';
import { type Command, type ExitCode, type Invocation, UsageError } from '../command.js';
import { checkApplication } from './application/check-application.js';
import { findEntry } from './application/find-entry.js';
import { printReport } from './report/print-report.js';

interface Values {
  readonly main?: string;
  readonly profile?: readonly string[];
  readonly url?: string;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export const command: Command = {
  name: 'check',
  summary: 'Find the mistakes in an application or a folder of mapper XML, without serving',
  usage: 'vernal check [DIR] [options] [-- --key=value ...]',
  options: {
    main: { type: 'string', value: 'FILE', description: 'The compiled entry module, if package.json does not tell' },
    profile: { type: 'string', value: 'NAME', multiple: true, description: 'Activate a profile; may be repeated' },
    url: { type: 'string', value: 'URL', description: "The database to ask, in place of the application's own" },
    strict: { type: 'boolean', description: 'Exit with 1 on warnings too' },
    json: { type: 'boolean', description: 'Print the report as JSON' },
  },
  run,
};

async function run({ values, positionals }: Invocation): Promise<ExitCode> {
  const { main, profile, url, strict, json = false } = values as Values;
  const properties = positionals.filter((each) => each.startsWith('--'));
  const folder = folderOf(positionals.filter((each) => !properties.includes(each)));
  const args = [...(profile ? [`--spring.profiles.active=${profile.join(',')}`] : []), ...properties];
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

function folderOf([name = '.', ...others]: readonly string[]): string {
  if (others.length > 0) throw new UsageError('vernal check takes one folder.', 'Check them one at a time.');
  if (statSync(name, { throwIfNoEntry: false })?.isDirectory()) return path.resolve(name);
  throw new UsageError(`There is no folder ${name}.`, "Give an application's folder, or one with mapper XML.");
}

/** The application runs in its own folder, but a file on the command line is named from this one. */
function fromHere(url: string): string {
  const [, scheme, file = ''] = /^((?:jdbc:)?sqlite:)(?!:|file:|\/)(.+)/i.exec(url) ?? [];
  return scheme ? `${scheme}${process.cwd().replace(/[%?]/g, encodeURIComponent)}${path.sep}${file}` : url;
}
