import { didYouMean, VernalError } from '../../errors/index.js';
import type { PropertySource } from './property-source.js';

/** An environment's sources, highest precedence first. Adding a source replaces any other of the same name. */
export class PropertySources implements Iterable<PropertySource> {
  // Replaced, never changed, so that sources can be added while they are being iterated.
  #sources: readonly PropertySource[];

  /** @internal */
  constructor(sources: Iterable<PropertySource> = []) {
    this.#sources = [...sources];
  }

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources.values();
  }

  get(name: string): PropertySource | undefined {
    return this.#sources.find((source) => source.name === name);
  }

  contains(name: string): boolean {
    return this.get(name) !== undefined;
  }

  addFirst(source: PropertySource): void {
    this.#sources = [source, ...this.#without(source.name)];
  }

  addLast(source: PropertySource): void {
    this.#sources = [...this.#without(source.name), source];
  }

  /** Adds a source that overrides the named one. */
  addBefore(name: string, source: PropertySource): void {
    this.#insert(name, 0, source);
  }

  /** Adds a source that the named one overrides. */
  addAfter(name: string, source: PropertySource): void {
    this.#insert(name, 1, source);
  }

  remove(name: string): PropertySource | undefined {
    const removed = this.get(name);
    this.#sources = this.#without(name);
    return removed;
  }

  #without(name: string): PropertySource[] {
    return this.#sources.filter((source) => source.name !== name);
  }

  #insert(name: string, offset: number, source: PropertySource): void {
    const others = this.#without(source.name);
    const names = others.map((other) => other.name);
    if (!names.includes(name)) {
      throw new VernalError(
        'VERNAL_NO_SUCH_PROPERTY_SOURCE',
        `'${source.name}' cannot be placed beside '${name}': no other source has that name.${didYouMean(name, names)}`,
        { action: `Use addFirst or addLast, or name one of: ${names.join(', ')}.` },
      );
    }
    this.#sources = others.toSpliced(names.indexOf(name) + offset, 0, source);
  }
}
