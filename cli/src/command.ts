import { VernalError } from '@vernal/core/support';

/** 0: fine. 1: problems were found, or the command failed. 2: bad usage. */
export type ExitCode = 0 | 1 | 2;

/** An option as `util.parseArgs` takes it, with what `--help` says of it. */
export interface CommandOption {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly multiple?: boolean;
  readonly description: string;
  /** What `--help` calls the value, such as `FILE`. */
  readonly value?: string;
}

export interface Invocation {
  readonly values: Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;
  readonly positionals: readonly string[];
}

/** A subcommand. The frame adds `--help`, refuses unknown options, and prints what `run` throws. */
export interface Command {
  readonly name: string;
  readonly summary: string;
  /** Such as `vernal check [DIR] [options]`. */
  readonly usage: string;
  /** With a `json` option, the frame prints a failure as `{ "error": { code, message, action } }`. */
  readonly options: Readonly<Record<string, CommandOption>>;
  run(invocation: Invocation): Promise<ExitCode>;
}

/** The command line is wrong: exit code 2. Any other error gives 1. */
export class UsageError extends VernalError {
  constructor(message: string, action: string) {
    super('VERNAL_CLI_USAGE', message, { action });
  }
}
