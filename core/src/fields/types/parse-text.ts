import { ListType, type PropertyType, ScalarType } from './property-type.js';
import { resolveType, TEXT } from './resolve-type.js';

/** What was made of a text. Blank text gives no value, except as a string or a list. */
export type Parsed = { readonly value?: unknown; readonly problem?: string };

/** Converts text to a scalar, or comma-separated text to a list. A problem never quotes the text. */
export function parseText(text: string, declared: PropertyType, place: string): Parsed {
  const type = resolveType(declared, place);
  if (type === TEXT || type === Object) return { value: text };
  if (text.trim() === '') return type instanceof ListType ? { value: [] } : {};
  if (type instanceof ScalarType) {
    const value = type.parse(text);
    return value === undefined ? { problem: `expected ${type.expected}` } : { value };
  }
  if (!(type instanceof ListType)) return { problem: 'expected keys below it, not a single value' };
  const items = text.split(',').map((item) => parseText(item.trim(), type.element, place));
  const bad = items.findIndex(({ problem }) => problem);
  if (bad >= 0) return { problem: `element ${bad + 1}: ${items[bad]?.problem}` };
  return { value: items.map(({ value }) => value).filter((value) => value !== undefined) };
}
