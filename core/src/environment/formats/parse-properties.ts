import { VernalError } from '../../errors/index.js';
import type { ParsedDocument } from './parsed-document.js';

const INDENT = /^[ \t\f]+/;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads Java's .properties format, with Spring's `#---` between documents and its `key[]=a,b`. */
export function parseProperties(text: string, file: string): ParsedDocument[] {
  let document: ParsedDocument = new Map();
  const documents = [document];
  const lines = text.split('\n');
  let previousComment: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const written = lines[index] ?? '';
    let part = written.replace(INDENT, '');
    const comment = /^[#!]/.exec(part)?.[0];
    if (/^[#!]---\s*$/.test(written) && comment !== previousComment) documents.push((document = new Map()));
    if (part !== '') previousComment = comment;
    if (part === '' || comment) continue;

    const line = index + 1;
    let entry = '';
    while (continues(part)) {
      entry += part.slice(0, -1);
      part = (lines[++index] ?? '').replace(INDENT, '');
    }
    addEntry(document, entry + part, file, line);
  }
  return documents;
}

function continues(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function addEntry(document: ParsedDocument, entry: string, file: string, line: number): void {
  let end = 0;
  while (end < entry.length && !'=: \t\f'.includes(entry.charAt(end))) end += entry[end] === '\\' ? 2 : 1;
  const place = `${file}:${line}`;
  const key = unescape(entry.slice(0, end), place);
  const value = entry.slice(end).replace(SEPARATOR, '');
  if (!key.endsWith('[]')) {
    if (key !== '') document.set(key, { text: unescape(value, place), line });
    return;
  }
  for (const [index, item] of value.split(/(?<!\\),/).entries()) {
    document.set(`${key.slice(0, -2)}[${index}]`, { text: unescape(item.replace(INDENT, ''), place), line });
  }
}

function unescape(text: string, place: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    if (escape !== 'u') return ESCAPES[escape] ?? escape;
    throw new VernalError('VERNAL_BAD_PROPERTIES', `${place}: \\u is not followed by four hexadecimal digits.`, {
      action: 'Write a backslash as \\\\, or use / in a path.',
    });
  });
}
