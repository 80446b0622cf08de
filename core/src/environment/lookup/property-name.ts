import { kebabCase, relaxedName } from '../../text/index.js';
import { joinKey } from '../sources/join-key.js';

/** One step of a key: `pool` or `[eu.west]`. */
export interface Segment {
  /** As written, without brackets. */
  readonly text: string;
  /** What all its spellings have in common. Text in brackets has only one spelling. */
  readonly id: string;
  readonly bracketed: boolean;
}

export function segmentOf(text: string, bracketed = false): Segment {
  return { text, bracketed, id: bracketed ? text : relaxedName(text) || text };
}

/** A key, taken apart. */
export class PropertyName {
  readonly key: string;
  readonly segments: readonly Segment[];
  #canonical: string | undefined;

  private constructor(key: string, segments: readonly Segment[]) {
    this.key = key;
    this.segments = segments;
  }

  static of(key: string): PropertyName {
    return new PropertyName(key, key === '' ? [] : parse(key));
  }

  /** The key in kebab case. */
  get canonical(): string {
    return (this.#canonical ??= this.segments.reduce(
      (key, { text, bracketed }) => joinKey(key, bracketed ? `[${text}]` : kebabCase(text)),
      '',
    ));
  }

  append(...segments: readonly Segment[]): PropertyName {
    const key = segments.reduce((path, { text, bracketed }) => joinKey(path, bracketed ? `[${text}]` : text), this.key);
    return new PropertyName(key, [...this.segments, ...segments]);
  }

  element(index: number): PropertyName {
    return this.append(segmentOf(String(index), true));
  }

  /** True for the prefix itself too. */
  startsWith(prefix: PropertyName): boolean {
    return prefix.segments.every(({ id }, index) => this.segments[index]?.id === id);
  }
}

function parse(key: string): Segment[] {
  const segments: Segment[] = [];
  for (let start = 0; start <= key.length;) {
    const close = key[start] === '[' ? closingBracket(key, start) : -1;
    const end = close < 0 ? endOfPlainSegment(key, start) : close + 1;
    segments.push(close < 0 ? segmentOf(key.slice(start, end)) : segmentOf(key.slice(start + 1, close), true));
    start = end === key.length || key[end] === '.' ? end + 1 : end;
  }
  return segments;
}

function endOfPlainSegment(key: string, start: number): number {
  let end = key[start] === '[' ? start + 1 : start;
  while (end < key.length && key[end] !== '.' && !(key[end] === '[' && key.includes(']', end))) end++;
  return end;
}

function closingBracket(key: string, open: number): number {
  for (let index = open, depth = 0; index < key.length; index++) {
    if (key[index] === '[') depth++;
    else if (key[index] === ']' && --depth === 0) return index;
  }
  return -1;
}
