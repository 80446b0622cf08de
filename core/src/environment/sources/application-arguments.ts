import { VernalError } from '../../errors/index.js';

/**
 * The command line, split into options (`--name` or `--name=value`) and the rest. A lone `--` ends the options.
 *
 * @example
 * new ApplicationArguments(['--tag=a', '--tag=b', 'orders.csv']).getOptionValues('tag'); // ['a', 'b']
 */
export class ApplicationArguments {
  readonly sourceArgs: readonly string[];
  readonly optionNames: readonly string[];
  readonly nonOptionArgs: readonly string[];
  readonly #options = new Map<string, string[]>();

  constructor(args: readonly string[]) {
    const others: string[] = [];
    let optionsEnded = false;
    for (const [index, arg] of args.entries()) {
      if (optionsEnded || !arg.startsWith('--')) others.push(arg);
      else if (arg === '--') optionsEnded = true;
      else this.#addOption(arg.slice(2), index + 1);
    }
    this.sourceArgs = [...args];
    this.optionNames = [...this.#options.keys()];
    this.nonOptionArgs = others;
  }

  containsOption(name: string): boolean {
    return this.#options.has(name);
  }

  /** Empty for an option without a value, and `undefined` for one that was not given. */
  getOptionValues(name: string): readonly string[] | undefined {
    return this.#options.get(name);
  }

  #addOption(option: string, position: number): void {
    const equals = option.indexOf('=');
    if (equals === 0) {
      throw new VernalError('VERNAL_BAD_ARGUMENT', `Argument ${position} starts with '--=': the option has no name.`, {
        action: 'Write it as --name=value.',
      });
    }
    const name = equals < 0 ? option : option.slice(0, equals);
    const values = this.#options.get(name) ?? [];
    if (equals > 0) values.push(option.slice(equals + 1));
    this.#options.set(name, values);
  }
}
