import type { XmlElement, XmlNode, XmlText } from '@vernal/core/support';
import { inspectExpression } from '@vernal/starter-mybatis';
import { pathOf, withLiteral } from '../../mappers/xml/expression-parts.js';

/** One way through a statement's branches. */
export interface Variant {
  readonly sql: string;
  /** The texts that it is made of. */
  readonly texts: readonly XmlText[];
  /** What the `<if>`s that it leaves out would have added. */
  readonly omitted: string;
  /** It has a `${}`, for which a guess stands. */
  readonly isGuessed: boolean;
  /** The guess may have changed which tables and columns it names. */
  readonly hasGuessedNames: boolean;
}

const BRANCHES = new Set(['if', 'when', 'otherwise']);
const PLACEHOLDER = /(?<!\\)#\{(?:[^{}]|\{[^{}]*\})*\}/g;
const SUBSTITUTION = /\$\{(?:[^{}]|\{[^{}]*\})*\}/g;

export function textsOf(nodes: readonly XmlNode[]): XmlText[] {
  return nodes.flatMap((node) => (node.kind === 'element' ? textsOf(node.children) : node.text.trim() ? node : []));
}

const sourceOf = (node: XmlElement): string =>
  textsOf(node.children)
    .map(({ text }) => text)
    .join(' ');
const testOf = ({ attributes }: XmlElement): string => (attributes.test ?? '').replace(/\s+/g, '');

/**
 * Renders a body so that each branch is in some variant. No test is evaluated: for each branch there is one variant
 * with as much else as possible, and one with as little, in case two `<if>`s exclude each other.
 */
export function renderVariants(body: readonly XmlNode[], databaseId: string | undefined): Variant[] {
  const paths = [[], ...pathsTo(body, [])];
  const variants = [true, false].flatMap((isFull) => paths.map((path) => render(body, path, isFull, databaseId)));
  return [...new Map(variants.map((variant) => [variant.sql, variant])).values()];
}

function pathsTo(nodes: readonly XmlNode[], above: readonly XmlElement[]): (readonly XmlElement[])[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text') return [];
    if (!BRANCHES.has(node.name)) return pathsTo(node.children, above);
    const path = [...above, node];
    return [path, ...pathsTo(node.children, path)];
  });
}

function render(body: readonly XmlNode[], path: readonly XmlElement[], isFull: boolean, databaseId?: string): Variant {
  // Branches with the same test go together, as an insert's columns and values must.
  const wanted = new Set(path.map(testOf));
  const texts: XmlText[] = [];
  let omitted = '';

  function forDatabase(branch: XmlElement): boolean | undefined {
    const test = inspectExpression(branch.attributes.test ?? '');
    const compared = withLiteral(test, ['==', '!=']);
    if (test?.kind !== 'binary' || !compared || pathOf(compared.operand) !== '_databaseId') return undefined;
    return (compared.literal.value === (databaseId ?? null)) === (test.operator === '==');
  }

  function choose(element: XmlElement): XmlElement | undefined {
    const all = element.children.filter((node) => node.kind === 'element');
    const possible = all.filter((each) => forDatabase(each) !== false);
    return (
      possible.find(forDatabase) ??
      possible.find((each) => path.includes(each)) ??
      possible.find((each) => wanted.has(testOf(each))) ??
      possible[0]
    );
  }

  function write(node: XmlNode): string {
    if (node.kind === 'text') {
      if (node.text.trim()) texts.push(node);
      return node.text;
    }
    const inner = (): string => node.children.map(write).join(' ');
    const { open = '', close = '' } = node.attributes;
    switch (node.name) {
      case 'if':
        if (forDatabase(node) ?? (wanted.has(testOf(node)) || (isFull && !sourceOf(node).includes('${'))))
          return inner();
        omitted += ` ${sourceOf(node)}`;
        return '';
      case 'choose':
        return choose(node)?.children.map(write).join(' ') ?? '';
      case 'where':
        return trim(inner(), { prefix: 'where', prefixOverrides: 'and|or' });
      case 'set':
        return trim(inner(), { prefix: 'set', prefixOverrides: ',', suffixOverrides: ',' });
      case 'trim':
        return trim(inner(), node.attributes);
      case 'foreach':
        return `${open} ${inner()} ${close}`;
      default:
        return '';
    }
  }

  const written = body.map(write).join(' ').replace(PLACEHOLDER, '?');
  return { ...substitute(written), texts, omitted };
}

function trim(body: string, attributes: XmlElement['attributes']): string {
  const { prefix = '', suffix = '', prefixOverrides, suffixOverrides } = attributes;
  const pattern = (list = ''): string =>
    list
      .split('|')
      .flatMap((word) => word.trim() || [])
      .map((word) => word.replace(/\W/g, '\\$&').replace(/^(?=\w)|(?<=\w)$/g, '\\b'))
      .join('|');
  const sql = body
    .trim()
    .replace(new RegExp(`^(?:${pattern(prefixOverrides)})`, 'i'), '')
    .replace(new RegExp(`(?:${pattern(suffixOverrides)})$`, 'i'), '');
  // The line break ends a comment that the body may end with.
  return sql.trim() === '' ? '' : `${prefix} ${sql}\n${suffix}`;
}

/** Puts `1` where a value or an ordering must stand, and nothing elsewhere. */
function substitute(written: string): Pick<Variant, 'sql' | 'isGuessed' | 'hasGuessedNames'> {
  let hasGuessedNames = false;
  const sql = written.replace(SUBSTITUTION, (whole, at: number) => {
    const [before, after] = [written.slice(0, at), written.slice(at + whole.length)];
    const isPartOfName = /[\w.`"]$/.test(before) || /^[\w.`"]/.test(after);
    const followsTables = /\b(where|order\s+by|group\s+by|limit)\b(?![^]*\b(from|join)\b)/i.test(before);
    hasGuessedNames ||= isPartOfName || !followsTables;
    return /(\b(by|limit|offset)|[=<>(,])\s*$/i.test(before) ? '1' : '';
  });
  return { sql, isGuessed: sql !== written, hasGuessedNames };
}
