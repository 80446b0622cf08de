import type { Decision } from './branch-cache.js';
import type { Frame } from './frame.js';
import type { ParameterMapping } from '../model/sql-source.js';

/**
 * A compiled part of a statement. `run` is all that a repeated call costs; `write` builds the text, once for each way
 * through the statement. Both must meet decisions and placeholders in the same order.
 */
export interface SqlNode {
  /** Takes decisions and collects values. Fixed text has none to take. */
  readonly run: ((frame: Frame) => void) | undefined;
  write(replay: Replay): SqlText;
}

export interface SqlText {
  readonly sql: string;
  /** For each placeholder in `sql`, the position of its value among those collected. */
  readonly slots: readonly number[];
}

/** The decisions of one rendering, given back in order. */
export class Replay {
  readonly #trail: Decision[];
  /** One for each value collected. */
  readonly mappings: ParameterMapping[] = [];

  constructor(trail: Decision[]) {
    this.#trail = trail;
  }

  next<T extends Decision>(): T {
    return this.#trail.pop() as T;
  }

  placeholder(mapping: ParameterMapping): SqlText {
    return { sql: '?', slots: [this.mappings.push(mapping) - 1] };
  }
}

export const NO_TEXT: SqlText = { sql: '', slots: [] };

export function isBlank(text: SqlText): boolean {
  return !/\S/.test(text.sql);
}

/** Puts a space between parts that would otherwise touch. */
export function joinWords(parts: readonly SqlText[]): SqlText {
  return join(parts, (before, after) => /\S/.test(before) && /\S/.test(after));
}

/** Joins the pieces of one text, where `1 -${n}` must not turn into a comment. */
export function joinPieces(parts: readonly SqlText[]): SqlText {
  return join(parts, (before, after) => before === '-' && after === '-');
}

function join(parts: readonly SqlText[], needsSpace: (before: string, after: string) => boolean): SqlText {
  const texts: string[] = [];
  const slots: number[] = [];
  for (const part of parts) {
    if (part.sql === '') continue;
    if (needsSpace(texts.at(-1)?.at(-1) ?? '', part.sql.charAt(0))) texts.push(' ');
    texts.push(part.sql);
    for (const slot of part.slots) slots.push(slot);
  }
  return { sql: texts.join(''), slots };
}

export function fixedText(sql: string): SqlNode {
  const text = { sql, slots: [] };
  return { run: undefined, write: () => text };
}

export function runAll(nodes: readonly SqlNode[]): SqlNode['run'] {
  const steps = nodes.flatMap((node) => node.run ?? []);
  if (steps.length <= 1) return steps[0];
  return (frame) => {
    for (const step of steps) step(frame);
  };
}

export function sequence(nodes: readonly SqlNode[], joinParts = joinWords): SqlNode {
  return { run: runAll(nodes), write: (replay) => joinParts(nodes.map((node) => node.write(replay))) };
}
