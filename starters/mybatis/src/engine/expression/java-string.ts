import { compare } from './comparison.js';
import { ExpressionFault } from './expression-fault.js';
import { elementAt } from './read-property.js';
import { toText } from './to-text.js';
import { describeKind } from './value-kinds.js';

export type Methods<T> = Readonly<Record<string, (self: T, ...args: unknown[]) => unknown>>;

function text(argument: unknown): string {
  if (typeof argument === 'string' || typeof argument === 'number') return String(argument);
  throw new ExpressionFault(`a string is expected as the argument, not ${describeKind(argument)}`);
}

function pattern(source: unknown, whole = false): RegExp {
  const [, flags = '', body = ''] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(text(source)) ?? [];
  try {
    return new RegExp(whole ? `^(?:${body})$` : body, `${flags}g${body.includes('\\p{') ? 'u' : ''}`);
  } catch {
    throw new ExpressionFault('the argument is not a regular expression');
  }
}

/** Java's `trim()` takes off control characters and spaces, and leaves Unicode's other blanks. */
function trim(self: string): string {
  let start = 0;
  let end = self.length;
  while (start < end && self.charCodeAt(start) <= 32) start++;
  while (end > start && self.charCodeAt(end - 1) <= 32) end--;
  return self.slice(start, end);
}

function substring(self: string, start: unknown, end: unknown = self.length): string {
  const [from, to] = [Number(start), Number(end)];
  if (from >= 0 && from <= to && to <= self.length) return self.slice(from, to);
  throw new ExpressionFault(`substring(${from}, ${to}) is out of range for length ${self.length}`);
}

/** Java drops the empty strings at the end, and its limit keeps the rest in the last part. */
function split(self: string, separator: unknown, limit: unknown = 0): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: found, index } of self.matchAll(pattern(separator))) {
    if (parts.length + 1 === limit) break;
    if (index === 0 && found === '') continue;
    parts.push(self.slice(start, index));
    start = index + found.length;
  }
  if (parts.length === 0) return [self];
  parts.push(self.slice(start));
  while (limit === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

export const STRING_METHODS: Methods<string> = {
  length: (self) => self.length,
  size: (self) => self.length,
  isEmpty: (self) => self === '',
  isBlank: (self) => self.trim() === '',
  trim,
  strip: (self) => self.trim(),
  toUpperCase: (self) => self.toUpperCase(),
  toLowerCase: (self) => self.toLowerCase(),
  // An enum's constant is its name.
  name: (self) => self,
  equalsIgnoreCase: (self, other) => other != null && self.toLowerCase() === toText(other).toLowerCase(),
  compareToIgnoreCase: (self, other) => compare(self.toLowerCase(), text(other).toLowerCase()),
  contains: (self, part) => self.includes(text(part)),
  includes: (self, part) => self.includes(text(part)),
  startsWith: (self, part, from = 0) => self.startsWith(text(part), Number(from)),
  endsWith: (self, part) => self.endsWith(text(part)),
  indexOf: (self, part, from = 0) => self.indexOf(text(part), Number(from)),
  lastIndexOf: (self, part, from = Infinity) => self.lastIndexOf(text(part), Number(from)),
  charAt: elementAt,
  substring,
  concat: (self, other) => self + text(other),
  replace: (self, part, replacement) => self.replaceAll(text(part), () => text(replacement)),
  replaceAll: (self, source, replacement) => self.replace(pattern(source), replacementOf(replacement)),
  replaceFirst(self, source, replacement) {
    const all = pattern(source);
    return self.replace(new RegExp(all, all.flags.replace('g', '')), replacementOf(replacement));
  },
  matches: (self, source) => pattern(source, true).test(self),
  split,
  getBytes: (self) => Buffer.from(self),
  repeat: (self, count) => self.repeat(Math.max(0, Number(count))),
  hashCode: (self) => self.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0),
  toCharArray: (self) => self.split(''),
};

/** In Java a backslash escapes, and `$0` is the whole match. */
function replacementOf(argument: unknown): string {
  return text(argument).replace(/\\([^])|\$0/g, (_, escaped?: string) => (escaped === '$' ? '$$' : (escaped ?? '$&')));
}
