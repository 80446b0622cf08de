import type { PropertySource } from '../sources/property-source.js';
import type { PropertyName } from './property-name.js';
import { type Descendant, SourceIndex } from './source-index.js';

export interface FoundProperty {
  readonly source: PropertySource;
  /** As the source spells it. */
  readonly key: string;
  /** With its placeholders still in it. */
  readonly text: string;
}

export interface FindOptions {
  /** Within a source, prefer the spelling asked for to the canonical one. */
  readonly literal?: boolean;
  readonly skip?: (source: PropertySource, key: string) => boolean;
}

/** The value of a name, under any spelling, in the first source that has one. */
export function findProperty(
  sources: Iterable<PropertySource>,
  name: PropertyName,
  { literal = false, skip }: FindOptions = {},
): FoundProperty | undefined {
  for (const source of sources) {
    // The last two are for a source that does not list its keys.
    for (const key of [...SourceIndex.of(source).spellings(name, literal), name.key, name.canonical]) {
      const text = source.getProperty(key) ?? undefined;
      if (text !== undefined && !skip?.(source, key)) return { source, key, text: String(text) };
    }
  }
  return undefined;
}

/** Every listed key below a name, highest precedence first. */
export function findDescendants(sources: Iterable<PropertySource>, name: PropertyName): Descendant[] {
  return [...sources].flatMap((source) => SourceIndex.of(source).descendants(name));
}
