import { parseArgs } from 'node:util';
import { didYouMean, messageOf } from '@vernal/core/support';
import { type Command, type Invocation, UsageError } from './command.js';

export function readArguments(command: Command, args: readonly string[]): Invocation {
  const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
  const config = { args: [...args], options, allowPositionals: true };
  const action = `Run 'vernal ${command.name} --help' for its options.`;
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(options, token.name)) continue;
    const names = Object.keys(options).map((name) => `--${name}`);
    const hint = token.name.length > 1 ? didYouMean(token.rawName, names) : '';
    throw new UsageError(`vernal ${command.name} has no option ${token.rawName}.${hint}`, action);
  }
  try {
    return parseArgs(config);
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\.?(\n[^]*)?$/, '.'), action);
  }
}
