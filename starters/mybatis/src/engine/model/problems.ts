import { VernalError } from '@vernal/core/support';
import { MybatisError } from './mybatis-error.js';

/** Several mistakes in mappers, reported together. */
export class BrokenMappersError extends MybatisError {
  readonly problems: readonly VernalError[];

  constructor(problems: readonly VernalError[]) {
    const lines = problems.map(({ message, action }) => `  - ${message}${action ? `\n    ${action}` : ''}`);
    super('VERNAL_BROKEN_MAPPERS', `The mappers have ${problems.length} problems:\n${lines.join('\n')}`, {
      action: 'Correct each of them as its entry says.',
    });
    this.problems = problems;
  }
}

/** Gathers mistakes, each once, so that one does not hide the next. */
export class Problems {
  readonly #found = new Map<string, VernalError>();

  constructor(found: Iterable<VernalError> = []) {
    for (const problem of found) this.add(problem);
  }

  get all(): VernalError[] {
    return [...this.#found.values()];
  }

  add(problem: VernalError): void {
    if (problem instanceof BrokenMappersError) for (const part of problem.problems) this.add(part);
    else this.#found.set(problem.message, problem);
  }

  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  /** A single problem is thrown as itself. */
  throwIfAny(): void {
    const [first, second] = this.#found.values();
    if (first) throw second ? new BrokenMappersError(this.all) : first;
  }
}
