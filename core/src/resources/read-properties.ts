import { propertyEntries, unescapeProperty } from './property-entries.js';
import type { Resource } from './resource.js';

/** Reads a file of up to 1 MB as `java.util.Properties` does, without Spring's documents and lists. */
export function readProperties(file: Resource): Record<string, string> {
  const text = file.readText({ maxBytes: 1024 * 1024, fallback: 'latin1' });
  return Object.fromEntries(
    Array.from(propertyEntries(text, file.name), ({ key, written, line }) => [
      key,
      unescapeProperty(written, `${file.name}:${line}`),
    ]),
  );
}
