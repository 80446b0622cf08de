import type { Origin } from '../sources/origin.js';
import type { PropertySource } from '../sources/property-source.js';
import { findProperty, type FoundProperty } from './find-property.js';
import { PlaceholderResolver } from './placeholder-resolver.js';
import { PropertyName } from './property-name.js';

export interface ListItem {
  readonly text: string;
  readonly origin: Origin;
}

/** The property that holds a list as one text, or else those that hold its elements. */
export function findListProperties(source: PropertySource, key: string): FoundProperty[] {
  const name = PropertyName.of(key);
  const whole = findProperty([source], name);
  if (whole) return [whole];
  const elements: FoundProperty[] = [];
  for (let next; (next = findProperty([source], name.element(elements.length)));) elements.push(next);
  return elements;
}

/** A list of words, comma-separated or indexed, from the first source that has it. `all` resolves its placeholders. */
export function readList(sources: Iterable<PropertySource>, key: string, all = sources): ListItem[] | undefined {
  for (const source of sources) {
    const properties = findListProperties(source, key);
    if (properties.length === 0) continue;
    return properties.flatMap((property) =>
      PlaceholderResolver.resolveProperty(all, property)
        .split(',')
        .map((text) => ({ text: text.trim(), origin: source.getOrigin(property.key) }))
        .filter(({ text }) => text !== ''),
    );
  }
  return undefined;
}
