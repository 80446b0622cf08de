import { VernalError } from '../errors/index.js';

const INDENT = /^[ \t\f]+/;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

export interface PropertyEntry {
  readonly key: string;
  /** With its escapes, since an escaped comma does not split a list. */
  readonly written: string;
  readonly line: number;
  /** How many of Spring's `#---` lines come before it. */
  readonly document: number;
}

/** The entries of a text in Java's .properties format. */
export function* propertyEntries(text: string, file: string): Generator<PropertyEntry> {
  const lines = text.split('\n');
  let document = 0;
  let previousComment: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const whole = lines[index] ?? '';
    let part = withoutIndent(whole);
    const comment = /^[#!]/.exec(part)?.[0];
    if (/^[#!]---\s*$/.test(whole) && comment !== previousComment) document++;
    if (part !== '') previousComment = comment;
    if (part === '' || comment) continue;

    const line = index + 1;
    let entry = '';
    while (continues(part)) {
      entry += part.slice(0, -1);
      part = withoutIndent(lines[++index] ?? '');
    }
    entry += part;
    let end = 0;
    while (end < entry.length && !'=: \t\f'.includes(entry.charAt(end))) end += entry[end] === '\\' ? 2 : 1;
    const key = unescapeProperty(entry.slice(0, end), `${file}:${line}`);
    yield { key, written: entry.slice(end).replace(SEPARATOR, ''), line, document };
  }
}

export function withoutIndent(text: string): string {
  return text.replace(INDENT, '');
}

function continues(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

export function unescapeProperty(text: string, place: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    if (escape !== 'u') return ESCAPES[escape] ?? escape;
    throw new VernalError('VERNAL_BAD_PROPERTIES', `${place}: \\u is not followed by four hexadecimal digits.`, {
      action: 'Write a backslash as \\\\, or use / in a path.',
    });
  });
}
