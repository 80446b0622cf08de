import { VernalError } from '@vernal/core';
import { escapeCharacter, parsePattern, type PatternPiece } from './parse-pattern.js';

/** Matches segments against a pattern. Unlike a route's, it may have `?`, and `**` before its end. */
export class PathMatcher {
  readonly #parts: (RegExp | 'rest')[];

  constructor(pattern: string, owner: string) {
    const refuse = (why: string): never => {
      throw new VernalError('VERNAL_BAD_PATH_PATTERN', `${owner} has the path pattern '${pattern}', which ${why}.`, {
        action: 'Write patterns such as /admin/**, /files/*.png, /books/{id} or /books/{id:\\d+}.',
      });
    };
    if (!pattern.startsWith('/')) refuse('does not start with a slash');
    const segments: PatternPiece[][] = [];
    for (const piece of parsePattern(pattern, refuse)) {
      if (piece.kind === 'character' && piece.text === '/') segments.push([]);
      else segments.at(-1)!.push(piece);
    }
    this.#parts = segments
      .filter((pieces) => pieces.length > 0)
      .map((pieces) => (pieces[0]!.kind === 'rest' ? 'rest' : new RegExp(`^${pieces.map(sourceOf).join('')}$`, 's')));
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

function sourceOf(piece: PatternPiece): string {
  if (piece.kind === 'character') return escapeCharacter(piece.text);
  return piece.kind === 'variable' ? `(?:${piece.rule ?? '.*'})` : '.';
}
