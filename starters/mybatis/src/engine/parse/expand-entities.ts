import { errorAt } from '../model/place.js';

const MAX_EXPANSION = 1024 * 1024;
const MAX_DEPTH = 16;

// What is left open runs to the end, so that no text is scanned twice.
const COMMENT = String.raw`<!--[^]*?(?:-->|$)`;
const CDATA = String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)`;
const DECLARATION = String.raw`<!ENTITY\s+([^\s%<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)`;
const TOKEN = new RegExp(String.raw`${COMMENT}|${CDATA}|${DECLARATION}|&([^\s#&;<>]+);`, 'g');
const MARKUP_OR_SPECIAL = new RegExp(String.raw`${COMMENT}|${CDATA}|<[^<>]*>|["'\n]`, 'g');

/** Writes out the entities whose text is in the DOCTYPE. One whose text is elsewhere is refused, and never read. */
export function expandEntities(document: string, file: string): string {
  /** `undefined` for an external one. */
  const entities = new Map<string, string | undefined>();
  let spent = 0;
  const expand = (text: string, open: readonly string[], at?: number): string =>
    text.replace(TOKEN, (whole, declared?: string, double?: string, single?: string, name?: string, offset = 0) => {
      // The first declaration binds.
      if (declared !== undefined && !entities.has(declared)) entities.set(declared, double ?? single);
      if (name === undefined || !entities.has(name) || /^(lt|gt|amp|quot|apos)$/.test(name)) return whole;
      const refuse = (problem: string, action: string): never => {
        const line = document.slice(0, at ?? offset).split('\n').length;
        throw errorAt({ file, line }, 'VERNAL_BAD_XML_ENTITY', `the entity &${name}; ${problem}.`, action);
      };
      const value =
        entities.get(name) ??
        refuse(
          'is external, and external entities are never read',
          'Put its text in a <sql> fragment, and <include> that.',
        );
      if (open.includes(name)) refuse('contains itself', 'Remove the reference.');
      spent += value.length + whole.length;
      if (spent > MAX_EXPANSION || open.length >= MAX_DEPTH) {
        refuse(`passes the limit of ${MAX_EXPANSION} characters or ${MAX_DEPTH} levels`, 'Use <sql> fragments.');
      }
      return expand(onOneLine(value), [...open, name], at ?? offset);
    });
  return expand(document, []);
}

/** Later lines keep their numbers, and a quote does not end the attribute that the entity is used in. */
function onOneLine(value: string): string {
  return value.replace(/\r\n?/g, '\n').replace(MARKUP_OR_SPECIAL, (match) => {
    if (match.length === 1) return `&#${match.charCodeAt(0)};`;
    return match.startsWith('<![') ? match : match.replaceAll('\n', ' ');
  });
}
