import { VernalError } from '@vernal/core';

const REST = /^(\*\*|\{\*\w+\})$/;

/** A pattern as in Spring: `?`, `*` and `{name}` within a segment, and `**` for any number of segments. */
export class PathMatcher {
  readonly #parts: (RegExp | 'rest')[];

  constructor(pattern: string, owner: string) {
    const segments = pattern.split('/').filter(Boolean);
    if (!pattern.startsWith('/') || segments.some((each) => !REST.test(each) && /\*\*|\{(?!\w+\})|^:/.test(each))) {
      throw new VernalError('VERNAL_BAD_PATH_PATTERN', `${owner} has the path pattern '${pattern}'.`, {
        action: 'Start it with a slash, and use only ?, *, {name} and a whole segment **, as in /admin/**.',
      });
    }
    this.#parts = segments.map((segment) => {
      if (REST.test(segment)) return 'rest';
      const source = segment.replace(/\{\w+\}/g, '*').replace(/[.+^$()|[\]{}\\]/g, '\\$&');
      return new RegExp(`^${source.replaceAll('?', '.').replaceAll('*', '.*')}$`, 's');
    });
  }

  matches(segments: readonly string[]): boolean {
    return this.#statesAfter(segments).has(this.#parts.length);
  }

  /** Whether some path that starts with these segments could match. */
  mayMatchBelow(segments: readonly string[]): boolean {
    return this.#statesAfter(segments).size > 0;
  }

  /** How many parts can have been used up. All ways are followed at once, so a long path costs linear time. */
  #statesAfter(segments: readonly string[]): Set<number> {
    const skipRests = (states: Set<number>): Set<number> => {
      for (const state of states) if (this.#parts[state] === 'rest') states.add(state + 1);
      return states;
    };
    let states = skipRests(new Set([0]));
    for (const segment of segments) {
      const next = new Set<number>();
      for (const state of states) {
        const part = this.#parts[state];
        if (part === 'rest') next.add(state);
        else if (part?.test(segment)) next.add(state + 1);
      }
      states = skipRests(next);
    }
    return states;
  }
}
