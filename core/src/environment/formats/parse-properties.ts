import { propertyEntries, unescapeProperty, withoutIndent } from '../../resources/property-entries.js';
import type { ParsedDocument } from './parsed-document.js';

/** Reads Java's .properties format, with Spring's `#---` between documents and its `key[]=a,b`. */
export function parseProperties(text: string, file: string): ParsedDocument[] {
  const documents: ParsedDocument[] = [];
  for (const { key, written, line, document } of propertyEntries(text, file)) {
    while (documents.length <= document) documents.push(new Map());
    const set = (name: string, value: string): unknown =>
      documents[document]?.set(name, { text: unescapeProperty(value, `${file}:${line}`), line });
    if (key.endsWith('[]')) {
      for (const [index, item] of written.split(/(?<!\\),/).entries())
        set(`${key.slice(0, -2)}[${index}]`, withoutIndent(item));
    } else if (key !== '') set(key, written);
  }
  return documents;
}
