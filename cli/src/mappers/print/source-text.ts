import type { Literal } from '../model/code.js';
import { camelCase, isIdentifier, isReserved } from '../model/names.js';

export const WIDTH = 120;

const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Text on one line, which can end no comment and steer no terminal. */
export const oneLine = (text: string): string => text.replace(UNPRINTABLE, ' ').replaceAll('*/', '* /');

export function quoted(text: string): string {
  const json = JSON.stringify(text).replace(UNPRINTABLE, (it) => `\\u{${it.codePointAt(0)?.toString(16)}}`);
  if (text.includes("'") && !text.includes('"')) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (it) => (it === '\\"' ? '"' : it === "'" ? "\\'" : it))}'`;
}

export const propertyName = (name: string): string => (isIdentifier(name) ? name : quoted(name));

/** Identifiers for parameters, each like its name and unlike the others and those that are `taken`. */
export function variableNames(names: readonly string[], taken: readonly string[] = []): string[] {
  const isUsable = (name: string) => isIdentifier(name) && !isReserved(name) && !taken.includes(name);
  const used = new Set(names.filter(isUsable));
  return names.map((name) => {
    if (isUsable(name)) return name;
    const stem = camelCase(name).replace(/^(?=\d|$)/, 'arg');
    let chosen = isUsable(stem) ? stem : `${stem}Value`;
    while (used.has(chosen)) chosen += '_';
    used.add(chosen);
    return chosen;
  });
}

export const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** Items between brackets: on one line if that is at most `room` long, else on a line each. */
export function bracketed(
  open: string,
  items: readonly string[],
  close: string,
  room: number,
  separator = ',',
): string {
  const padding = open.endsWith('{') && items.length > 0 ? ' ' : '';
  const line = `${open}${padding}${items.join(`${separator} `)}${padding}${close}`;
  if (items.length === 0 || (line.length <= room && !line.includes('\n'))) return line;
  if (items.length === 1 && open.endsWith('(') && line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${indented(item)}${separator}\n`).join('')}${close}`;
}

export function literalText(value: Literal): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return bracketed('[', value.map(literalText), ']', WIDTH - 20);
  const entries = Object.entries(value).map(([key, it]) => `${propertyName(key)}: ${literalText(it)}`);
  return bracketed('{', entries, '}', WIDTH - 20);
}
