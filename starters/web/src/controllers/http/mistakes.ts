import { VernalError } from '@vernal/core';

/** Something wrong in a controller, found at start-up. The catcher adds the class and the method. */
export class MappingError extends VernalError {
  constructor(message: string, action: string) {
    super('VERNAL_BAD_CONTROLLERS', message, { action });
  }
}

/** Gathers the mistakes in all controllers, to report them at once. */
export class Mistakes {
  readonly #lines = new Set<string>();
  readonly #actions = new Set<string>();

  add(place: string, message: string, action: string): void {
    this.#lines.add(`${place}: ${message}`);
    this.#actions.add(action);
  }

  /** `place` is only worked out on failure, since naming a class's file reads its source map. */
  attempt<T>(place: () => string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof MappingError)) throw error;
      this.add(place(), error.message, error.action ?? '');
      return undefined;
    }
  }

  throwIfAny(): void {
    const { size } = this.#lines;
    if (size === 0) return;
    const list = [...this.#lines].map((line) => `\n  ${line}`).join('');
    const count = size === 1 ? 'a mistake' : `${size} mistakes`;
    throw new MappingError(`The controllers have ${count}:${list}`, [...this.#actions].join('\n  '));
  }
}
