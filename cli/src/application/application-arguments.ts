import { statSync } from 'node:fs';
import path from 'node:path';
import { type CommandOption, type Invocation, UsageError } from '../command.js';

/** The options of each command that rehearses an application. */
export const APPLICATION_OPTIONS: Readonly<Record<string, CommandOption>> = {
  main: { type: 'string', value: 'FILE', description: 'The compiled entry module, if package.json does not tell' },
  profile: { type: 'string', value: 'NAME', multiple: true, description: 'Activate a profile; may be repeated' },
};

/** The folder, and the arguments for the application in it: its profiles, and what follows `--`. */
export function applicationArguments(
  command: string,
  { values, positionals }: Invocation,
): { folder: string; args: string[] } {
  const properties = positionals.filter((each) => each.startsWith('--'));
  const [name = '.', ...others] = positionals.filter((each) => !properties.includes(each));
  if (others.length > 0) throw new UsageError(`vernal ${command} takes one folder.`, 'Give them one at a time.');
  if (!statSync(name, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`There is no folder ${name}.`, `Run 'vernal ${command} --help' to see what it takes.`);
  }
  const profiles = values.profile as readonly string[] | undefined;
  const args = [...(profiles ? [`--spring.profiles.active=${profiles.join(',')}`] : []), ...properties];
  return { folder: path.resolve(name), args };
}
