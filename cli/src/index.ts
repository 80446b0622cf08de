import { readFileSync } from 'node:fs';
import { didYouMean, messageOf, VernalError } from '@vernal/core/support';
import { type Command, type ExitCode, UsageError } from './command.js';
import { commandHelp, generalHelp } from './help.js';
import { readArguments } from './read-arguments.js';

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['new', () => import('./new/index.js')],
  ['check', () => import('./check/index.js')],
  ['migrations', () => import('./migrations/index.js')],
  ['mappers', () => import('./mappers/index.js')],
]);

/** Runs the `vernal` command. It never rejects: a failure is printed, without a stack. */
export async function main(args: readonly string[]): Promise<ExitCode> {
  // A reader such as `head` may leave before the end.
  process.stdout.on('error', () => {});
  try {
    return await dispatch(args);
  } catch (error) {
    const { code, action } = error instanceof VernalError ? error : { code: 'VERNAL_CLI_FAILED', action: undefined };
    const message = messageOf(error);
    if (args.includes('--json')) console.log(JSON.stringify({ error: { code, message, action } }, null, 2));
    else console.error(`error: ${message} [${code}]${action ? `\n  ${action}` : ''}`);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function dispatch([name, ...rest]: readonly string[]): Promise<ExitCode> {
  if (name === '--version' || name === '-v') return show(version());
  if (name === 'help' && rest[0]) return show(commandHelp(await load(rest[0])));
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) {
    const help = generalHelp(await Promise.all([...COMMANDS.keys()].map(load)));
    if (name !== undefined) return show(help);
    console.error(help);
    return 2;
  }
  const command = await load(name);
  const invocation = readArguments(command, rest);
  return invocation.values.help ? show(commandHelp(command)) : command.run(invocation);
}

async function load(name: string): Promise<Command> {
  const found = COMMANDS.get(name);
  if (found) return (await found()).command;
  const word = name.replace(/=.*/s, '');
  const [kind, known] = word.startsWith('-') ? ['option', ['--help', '--version']] : ['command', COMMANDS.keys()];
  throw new UsageError(`vernal has no ${kind} '${word}'.${didYouMean(word, known)}`, "Run 'vernal --help'.");
}

function version(): string {
  return (JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string }).version;
}

function show(text: string): ExitCode {
  console.log(text);
  return 0;
}
