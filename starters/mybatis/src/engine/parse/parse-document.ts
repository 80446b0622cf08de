import { decodeText, parseXml, VernalError, type XmlElement } from '@vernal/core/support';
import { expandEntities } from './expand-entities.js';

/** Parses a file with the entities that its own DOCTYPE declares. One that uses none is read once. */
export function parseDocument(source: string | Uint8Array, file: string): XmlElement {
  try {
    return parseXml(source, file);
  } catch (error) {
    if (!(error instanceof VernalError) || !error.message.includes("entity isn't defined")) throw error;
    const text = typeof source === 'string' ? source : decodeText(source, file, { encoding: encodingOf(source) });
    return parseXml(expandEntities(text, file), file);
  }
}

function encodingOf(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.-]+)/i.exec(
    String.fromCharCode(...bytes.subarray(0, 200)),
  )?.[1];
}
