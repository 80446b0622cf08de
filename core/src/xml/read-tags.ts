import type { XmlElement } from '../resources/parse-xml.js';
import { SCHEMA } from './schema.js';
import { badXml, type Tag, unknown, words } from './tag.js';

const SPRING = /^https?:\/\/www\.springframework\.org\/schema\/(\w+)$/;
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

/** Checks an element against the schema, and turns `p:` and `c:` attributes into the elements that they stand for. */
export function readTags(element: XmlElement, parent?: string, outer: Readonly<Record<string, string>> = {}): Tag {
  const at = { place: `${element.file}:${element.line}` };
  const scope = { ...outer, ...element.attributes };
  const standardName = (written: string): string => {
    const [local = '', prefix] = written.split(':').reverse();
    const uri = scope[prefix ? `xmlns:${prefix}` : 'xmlns'];
    if (prefix && !uri) {
      throw badXml(at, `the prefix '${prefix}' is not declared.`, `Declare xmlns:${prefix} on <beans>.`);
    }
    const space = uri ? (SPRING.exec(uri)?.[1] ?? uri) : 'beans';
    return space === 'beans' ? local : `${space}:${local}`;
  };
  const name = standardName(element.name);
  const expected = parent ? [...words(SCHEMA[parent]?.[1]), 'description'] : ['beans'];
  if (!expected.includes(name)) throw unknown(at, parent ? `element in <${parent}>` : 'root element', name, expected);

  const declared = words(SCHEMA[name]?.[0]);
  const allowed = declared.map((each) => each.replace('!', ''));
  const attributes: Record<string, string> = {};
  const children: Tag[] = [];
  for (const [written, value] of Object.entries(element.attributes)) {
    if (/^xmlns(:|$)|^xml:/.test(written)) continue;
    const key = written.includes(':') ? standardName(written) : written;
    if (name === 'bean' && /^[pc]:/.test(key)) children.push(shortcut(key, value, at.place));
    else if (allowed.includes(key)) attributes[key] = value;
    else if (!key.startsWith(XSI)) throw unknown(at, `attribute of <${name}>`, key, allowed);
  }
  const missing = allowed.find((key) => declared.includes(`${key}!`) && !attributes[key]?.trim());
  if (missing) throw badXml(at, `<${name}> needs the attribute ${missing}.`, `Add ${missing}="…".`);

  let text = '';
  for (const node of element.children) {
    if (node.kind === 'text') text += node.text;
    else children.push(readTags(node, name, scope));
  }
  if (text.trim() && !['value', 'prop', 'description'].includes(name)) {
    throw badXml(at, `<${name}> cannot hold text.`, 'Put the text in a <value>, or remove it.');
  }
  return { ...at, name, attributes, text, children: children.filter((child) => child.name !== 'description') };
}

function shortcut(key: string, value: string, place: string): Tag {
  const name = key
    .slice(2)
    .replace(/-ref$/, '')
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const isProperty = key.startsWith('p:');
  const target = !isProperty && /^_\d+$/.test(name) ? { index: name.slice(1) } : { name };
  const attributes = { ...target, [key.endsWith('-ref') ? 'ref' : 'value']: value };
  return { name: isProperty ? 'property' : 'constructor-arg', attributes, children: [], text: '', place };
}
