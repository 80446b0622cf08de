import type { Command } from './command.js';

const HELP = ['-h, --help', 'Show this help'] as const;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`).join('\n');
}

export function generalHelp(commands: readonly Command[]): string {
  return [
    'Usage: vernal <command> [options]',
    `Commands:\n${table(commands.map(({ name, summary }) => [name, summary]))}`,
    `Options:\n${table([HELP, ['-v, --version', 'Show the version']])}`,
    "Run 'vernal <command> --help' for a command's options.\nExit codes: 0 fine, 1 problems found or failed, 2 bad usage.",
  ].join('\n\n');
}

export function commandHelp({ usage, summary, options }: Command): string {
  const rows = Object.entries(options).map(([name, { type, short, value = 'VALUE', description }]) => {
    return [`${short ? `-${short}, ` : '    '}--${name}${type === 'string' ? ` ${value}` : ''}`, description] as const;
  });
  return `Usage: ${usage}\n\n${summary}\n\nOptions:\n${table([...rows, HELP])}`;
}
