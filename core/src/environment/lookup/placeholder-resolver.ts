import { didYouMean, VernalError } from '../../errors/index.js';
import type { PropertySource } from '../sources/property-source.js';
import { findProperty, type FoundProperty } from './find-property.js';
import { PropertyName } from './property-name.js';
import { systemProperty } from './system-properties.js';

const MAX_DEPTH = 100;
const MAX_PLACEHOLDERS = 10_000;
/** Finding that a placeholder is not closed takes a search of all the remaining text. */
const UNCLOSED_COST = 100;
const MAX_LENGTH = 4 * 1024 * 1024;

/** Replaces `${key}` and `${key:default}` in one text. Its messages never quote a value, which may be a secret. */
export class PlaceholderResolver {
  readonly #sources: Iterable<PropertySource>;
  /** The properties being resolved, outermost first. */
  readonly #chain: FoundProperty[] = [];
  #count = 0;

  private constructor(sources: Iterable<PropertySource>) {
    this.#sources = sources;
  }

  static resolveText(sources: Iterable<PropertySource>, text: string): string {
    return text.includes('${') ? new PlaceholderResolver(sources).#text(text, 0) : text;
  }

  static resolveProperty(sources: Iterable<PropertySource>, property: FoundProperty): string {
    return property.text.includes('${') ? new PlaceholderResolver(sources).#property(property, 0) : property.text;
  }

  #property(property: FoundProperty, depth: number): string {
    if (this.#isResolving(property.source, property.key)) {
      const circle = [...this.#chain, property].map(({ key }) => key).join(' -> ');
      throw new VernalError('VERNAL_CIRCULAR_PLACEHOLDER', `Placeholders form a circle${this.#place()}: ${circle}.`, {
        action: 'Give one of these keys a value that does not refer to the others, or to itself.',
      });
    }
    this.#chain.push(property);
    const value = this.#text(property.text, depth);
    this.#chain.pop();
    return value;
  }

  #text(text: string, depth: number): string {
    let result = '';
    let position = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', position)) {
      if (++this.#count > MAX_PLACEHOLDERS || depth > MAX_DEPTH) throw this.#tooLarge();
      const { end, colon } = scan(text, start + 2);
      if (end < 0) {
        this.#count += UNCLOSED_COST;
        result += text.slice(position, start + 2);
        position = start + 2;
        continue;
      }
      if (text[start - 1] === '\\') {
        result += text.slice(position, start - 1) + text.slice(start, end + 1);
      } else {
        const key = this.#text(text.slice(start + 2, colon ?? end).replaceAll('\\:', ':'), depth + 1);
        const fallback = colon === undefined ? undefined : text.slice(colon + 1, end);
        result += text.slice(position, start) + this.#placeholder(key, fallback, depth + 1);
      }
      if (result.length > MAX_LENGTH) throw this.#tooLarge();
      position = end + 1;
    }
    return result + text.slice(position);
  }

  #placeholder(key: string, fallback: string | undefined, depth: number): string {
    // In `port: ${PORT:80}` the placeholder means the variable, though it is also a spelling of the key itself.
    const skip = (source: PropertySource, found: string): boolean => found !== key && this.#isResolving(source, found);
    const property = findProperty(this.#sources, PropertyName.of(key), { skip });
    if (property) return this.#property(property, depth);
    if (fallback !== undefined) return this.#text(fallback, depth);
    const system = systemProperty(key);
    if (system !== undefined) return system;
    const others = [...this.#sources].flatMap((source) =>
      source.getPropertyNames().filter((name) => !this.#isResolving(source, name)),
    );
    throw new VernalError(
      'VERNAL_UNRESOLVED_PLACEHOLDER',
      `The placeholder \${${key}}${this.#place()} has no value.${didYouMean(key, others)}`,
      { action: `Set ${key}, give it a default as in \${${key}:value}, or write \\\${ for the text itself.` },
    );
  }

  #isResolving(source: PropertySource, key: string): boolean {
    return this.#chain.some((property) => property.source === source && property.key === key);
  }

  #place(property = this.#chain.at(-1)): string {
    return property ? ` in ${property.key} (${property.source.getOrigin(property.key)})` : '';
  }

  #tooLarge(): VernalError {
    return new VernalError(
      'VERNAL_PLACEHOLDER_TOO_LARGE',
      `The placeholders${this.#place(this.#chain[0])} expand beyond the limit of ${MAX_PLACEHOLDERS} placeholders, ` +
        `${MAX_DEPTH} levels or ${MAX_LENGTH} characters.`,
      { action: 'Let fewer values refer to one another.' },
    );
  }
}

/** The brace that closes a placeholder (-1 if there is none), and the colon before its default. */
function scan(text: string, from: number): { end: number; colon?: number } {
  let colon: number | undefined;
  for (let index = from, depth = 0; index < text.length; index++) {
    const char = text[index];
    if (char === '{') depth++;
    else if (char === '}' && depth-- === 0) return { end: index, colon };
    else if (char === ':' && depth === 0 && text[index - 1] !== '\\') colon ??= index;
  }
  return { end: -1 };
}
