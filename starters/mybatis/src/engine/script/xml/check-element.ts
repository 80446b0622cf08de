import { didYouMean, type XmlElement } from '@vernal/core/support';
import { scriptError } from '../model/script-error.js';

/** The attributes of each element of dynamic SQL; those that end in `!` are required. */
const ELEMENTS = new Map<string, readonly string[]>([
  ['if', ['test!']],
  ['choose', []],
  ['when', ['test!']],
  ['otherwise', []],
  ['where', []],
  ['set', []],
  ['trim', ['prefix', 'prefixOverrides', 'suffix', 'suffixOverrides']],
  ['foreach', ['collection!', 'nullable', 'item', 'index', 'open', 'close', 'separator']],
  ['bind', ['name!', 'value!']],
  ['include', ['refid!']],
  ['property', ['name!', 'value!']],
]);
const ONLY_CHILDREN = new Map([
  ['choose', ['when', 'otherwise']],
  ['include', ['property']],
  ['bind', []],
  ['property', []],
]);
const ANYWHERE = [...ELEMENTS.keys()].filter((name) => !['when', 'otherwise', 'property'].includes(name));
/** No DTD checks a `<script>`, where MyBatis takes `<when>` and `<if>` for each other, and writes a lone `<otherwise>`. */
const BRANCHES = ['if', 'when', 'otherwise'];

export function invalidElement(place: { file: string; line: number }, message: string, action: string): Error {
  return scriptError('VERNAL_INVALID_DYNAMIC_SQL', place, message, action);
}

/** Holds an element of dynamic SQL to what MyBatis's DTD says of it. */
export function checkElement(element: XmlElement, parent: XmlElement, inScript: boolean): void {
  const { name, attributes } = element;
  const allowed = ONLY_CHILDREN.get(parent.name) ?? ANYWHERE;
  const isLooseBranch = inScript && BRANCHES.includes(name) && allowed.some((it) => BRANCHES.includes(it));
  if (!allowed.includes(name) && !isLooseBranch) {
    const action = allowed.length > 0 ? `Use one of: ${allowed.join(', ')}.` : `Leave <${parent.name}> empty.`;
    throw invalidElement(element, `<${name}> cannot stand in <${parent.name}>.${didYouMean(name, allowed)}`, action);
  }
  const declared = ELEMENTS.get(name) ?? [];
  const known = declared.map((attribute) => attribute.replace('!', ''));
  const unknown = Object.keys(attributes).find(
    (attribute) => !known.includes(attribute) && !/^xmlns\b/.test(attribute),
  );
  if (unknown !== undefined) {
    const message = `<${name}> has no attribute '${unknown}'.${didYouMean(unknown, known)}`;
    throw invalidElement(element, message, known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'Remove it.');
  }
  const missing = known.find((attribute) => declared.includes(`${attribute}!`) && attributes[attribute] === undefined);
  if (missing) throw invalidElement(element, `<${name}> needs the attribute '${missing}'.`, `Add ${missing}="…".`);
  const text = ONLY_CHILDREN.has(name) && element.children.find((node) => node.kind === 'text' && node.text.trim());
  if (text) throw invalidElement(text, `<${name}> cannot hold text of its own.`, 'Move the text, or remove it.');
}
