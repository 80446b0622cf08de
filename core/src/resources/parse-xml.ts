import type * as library from '@rgrove/parse-xml';
import { describePlace, type FilePlace, VernalError } from '../errors/index.js';
import { lazyRequire } from '../reflection/lazy-require.js';
import { decodeText } from './decode-text.js';
import type { Resource } from './resource.js';

const parser = lazyRequire<typeof library>('@rgrove/parse-xml');

const MAX_SIZE = 8 * 1024 * 1024;
const MAX_DEPTH = 128;

export interface XmlElement {
  readonly kind: 'element';
  /** As written, with its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly XmlNode[];
  readonly file: string;
  readonly line: number;
}

/** Character data. A CDATA section is a node of its own. */
export interface XmlText {
  readonly kind: 'text';
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

export type XmlNode = XmlElement | XmlText;

/** Parses a file in the encoding that it marks or declares. */
export function readXml(resource: Resource): XmlElement {
  return parseXml(resource.readBytes({ maxBytes: MAX_SIZE }), resource.name);
}

/** Parses XML into its root element. A DOCTYPE is skipped: no DTD and no external entity is ever read. */
export function parseXml(source: string | Uint8Array, file: string): XmlElement {
  if (source.length > MAX_SIZE) {
    throw new VernalError('VERNAL_FILE_TOO_LARGE', `${file} is larger than the limit of ${MAX_SIZE} bytes.`, {
      action: 'Split the file.',
    });
  }
  const decoded = typeof source === 'string' ? source : decodeText(source, file, { encoding: declared(source) });
  const text = blankLeadingDeclaration(decoded.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  const lineAt = lineCounter(text);
  const convert = (element: library.XmlElement, depth: number): XmlElement => {
    const line = lineAt(element.start);
    if (depth > MAX_DEPTH) throw tooDeep({ file, line });
    const children: XmlNode[] = [];
    let plain: XmlText | undefined;
    for (const node of element.children) {
      if (node instanceof parser().XmlElement) {
        children.push(convert(node, depth + 1));
        plain = undefined;
      } else if (node instanceof parser().XmlText) {
        const next: XmlText = { kind: 'text', text: node.text, file, line: lineAt(node.start) };
        const isCdata = node instanceof parser().XmlCdata;
        // A comment splits no word. At a line's start the texts stay apart, so that each keeps its line number.
        const joined: XmlText | undefined =
          plain && !isCdata && !endsInBlankLine(plain.text) ? { ...plain, text: plain.text + next.text } : undefined;
        if (joined) children.pop();
        children.push(joined ?? next);
        plain = isCdata ? undefined : (joined ?? next);
      }
    }
    return { kind: 'element', name: element.name, attributes: element.attributes, children, file, line };
  };
  return convert(parseRoot(text, file), 1);
}

function endsInBlankLine(text: string): boolean {
  return text.slice(text.trimEnd().length).includes('\n');
}

function declared(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const encoding = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  // A declaration that is readable as ASCII is not in UTF-16, whatever it says.
  return encoding && /^utf-?16/i.test(encoding) ? undefined : encoding;
}

/** In a template literal the declaration often follows a line break, which XML forbids. Offsets and lines are kept. */
function blankLeadingDeclaration(text: string): string {
  return text.replace(/^\s+<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/[^\n]/g, ' '));
}

function parseRoot(text: string, file: string): library.XmlElement {
  try {
    const options = { includeOffsets: true, preserveCdata: true, preserveComments: true };
    return parser().parseXml(text, options).root as library.XmlElement;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep({ file });
    if (!(error instanceof parser().XmlError)) throw error;
    // The parser's excerpt is left out: the line may hold a password.
    const reason = error.message.replace(/ \(line \d+, column \d+\)[^]*/, '');
    const summary = `malformed XML. ${reason}.`;
    throw new VernalError('VERNAL_MALFORMED_XML', `${file}:${error.line}: ${summary}`, {
      diagnosis: { place: { file, line: error.line }, summary },
      action: `Correct the XML near column ${error.column}. In text and attributes write < as &lt; and & as &amp;.`,
    });
  }
}

function tooDeep(place: FilePlace): VernalError {
  const summary = `elements are nested more than ${MAX_DEPTH} deep.`;
  return new VernalError('VERNAL_NESTING_TOO_DEEP', `${describePlace(place)}: ${summary}`, {
    diagnosis: { place, summary },
    action: 'Flatten the document.',
  });
}

/** Offsets are asked for in ascending order, so the text is read once. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf('\n');
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    return line;
  };
}
