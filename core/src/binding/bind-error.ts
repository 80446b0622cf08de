import type { Origin } from '../environment/index.js';
import { VernalError } from '../errors/index.js';

export interface BindFailure {
  readonly key: string;
  /** Masked if it is sensitive; absent if the key has no value. */
  readonly value?: string;
  readonly origin?: Origin;
  readonly reason: string;
  /** The name of the class that was being bound. */
  readonly target?: string;
}

/** Everything that was wrong with the properties being bound. */
export class BindError extends VernalError {
  readonly failures: readonly BindFailure[];

  constructor(failures: readonly BindFailure[]) {
    const count = failures.length === 1 ? 'A property is' : `${failures.length} properties are`;
    super('VERNAL_BIND_FAILED', [`${count} not valid:`, ...failures.map(describe)].join('\n  '), {
      action: `Correct the configuration of ${[...new Set(failures.map(({ key }) => key))].join(', ')}.`,
    });
    this.failures = failures;
  }

  /** One error with the failures of several, each once. */
  static merge(errors: Iterable<BindError>): BindError {
    const failures = [...errors].flatMap((error) => error.failures);
    return new BindError([...new Map(failures.map((failure) => [describe(failure), failure])).values()]);
  }
}

function describe({ key, value, origin, reason, target }: BindFailure): string {
  const shown =
    value === undefined ? '' : ` = ${JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value)}`;
  return `${key}${shown}${origin ? ` (${origin})` : ''}${target ? `, for ${target}` : ''}: ${reason}`;
}
