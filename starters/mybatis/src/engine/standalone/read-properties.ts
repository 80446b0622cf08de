import type { Resource } from '@vernal/core/support';

/** A comment, or an entry with the lines that continue it. */
const LINE = /[#!].*|(?:\\[^]|[^\s\\])(?:\\[^]|[^\n\\])*/g;
const ENTRY = /^((?:\\.|[^=:\s\\])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads a file as `java.util.Properties` does, without Spring's documents and lists. */
export function readProperties(file: Resource): Record<string, string> {
  const lines = file.readText({ maxBytes: 1024 * 1024, fallback: 'latin1' }).match(LINE) ?? [];
  return Object.fromEntries(
    lines
      .filter((line) => !/^[#!]/.test(line))
      .map((line) => {
        const [, key = '', value = ''] = ENTRY.exec(line.replace(/\\\n[ \t\f]*/g, '')) ?? [];
        return [unescape(key), unescape(value)];
      }),
  );
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}
