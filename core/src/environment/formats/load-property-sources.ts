import path from 'node:path';
import { VernalError } from '../../errors/index.js';
import type { Resource } from '../../resources/index.js';
import { LIMITS } from '../sources/limits.js';
import { Origin } from '../sources/origin.js';
import type { PropertySource } from '../sources/property-source.js';
import { TrackedPropertySource } from '../sources/tracked-property-source.js';
import { parseProperties } from './parse-properties.js';
import { parseYaml } from './parse-yaml.js';
import type { ParsedDocument } from './parsed-document.js';
import { warnOfCopiedText } from './warn-of-copied-text.js';

/** Lowest precedence first. */
export const EXTENSIONS: readonly string[] = ['.yaml', '.yml', '.properties'];

/**
 * Reads a YAML or .properties file: one source for each document, the last document first. It neither follows imports
 * nor looks at profiles. `extension` gives the format of a file whose name does not.
 *
 * @example
 * for (const source of loadPropertySources(loader.getResource('classpath:shop.yml'))) {
 *   environment.propertySources.addLast(source);
 * }
 */
export function loadPropertySources(resource: Resource, extension = path.extname(resource.path)): PropertySource[] {
  const format = requireFormat(extension, resource.name);
  const text = resource.readText({
    maxBytes: LIMITS.fileBytes,
    fallback: format === '.properties' ? 'latin1' : undefined,
  });
  return parsePropertySources(text, format, resource.name, resource.path);
}

/** `id` tells apart files that have the same name in different folders. */
export function parsePropertySources(text: string, format: string, file: string, id = file): PropertySource[] {
  const documents = format === '.properties' ? parseProperties(text, file) : parseYaml(text, file);
  return documents
    .filter((document) => document.size > 0)
    .map((document, index, all) => {
      checkSize(document, file);
      warnOfCopiedText(document, file);
      const values = new Map([...document].map(([key, entry]) => [key, entry.text]));
      const name = all.length > 1 ? `${id} (document ${index + 1})` : id;
      return new TrackedPropertySource(name, values, (key) => Origin.inFile(file, document.get(key)?.line));
    })
    .reverse();
}

function checkSize(document: ParsedDocument, file: string): void {
  let count = 0;
  for (const [key, { line }] of document) {
    if (++count <= LIMITS.values && key.length <= LIMITS.keyLength) continue;
    throw new VernalError(
      'VERNAL_CONFIG_TOO_LARGE',
      `${file}:${line}: a file may have ${LIMITS.values} keys, of up to ${LIMITS.keyLength} characters each.`,
      { action: 'Split the file, or shorten the key.' },
    );
  }
}

export function requireFormat(extension: string, described: string): string {
  const format = extension.toLowerCase();
  if (EXTENSIONS.includes(format)) return format;
  throw new VernalError('VERNAL_UNKNOWN_CONFIG_FORMAT', `${described} is not a .yml, .yaml or .properties file.`, {
    action: 'End a folder with /. For a file with another extension, add its format: settings.conf[.yml].',
  });
}
