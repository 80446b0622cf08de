import { didYouMean, type XmlElement, type XmlNode } from '@vernal/core/support';
import { checkElement, invalidElement } from './check-element.js';
import { replaceVariables } from './replace-variables.js';
import { scriptError } from '../model/script-error.js';
import type { ScriptOptions } from '../model/script-options.js';

type Variables = Readonly<Record<string, string>>;

interface Inclusion {
  readonly refid: string;
  readonly fragment: XmlElement;
  /** A fragment may be entered again with other properties, since they can choose what it includes. */
  readonly properties: string;
}

/** An element of a statement's body. `isShared` says that a fragment brought it. */
export type ScriptElement = XmlElement & { readonly isShared?: boolean };

const MAX_DEPTH = 256;
const MAX_SIZE = 4 * 1024 * 1024;
const NODE_SIZE = 64;

/** The body of a statement, checked, with its variables replaced and its fragments in place. */
export function expandIncludes(statement: XmlElement, options: ScriptOptions): XmlNode[] {
  const open: Inclusion[] = [];
  let size = 0;

  function grow(amount: number, depth = 0): void {
    if ((size += amount) <= MAX_SIZE && depth <= MAX_DEPTH) return;
    const limit = depth > MAX_DEPTH ? `nested more than ${MAX_DEPTH} deep` : `longer than ${MAX_SIZE} characters`;
    const message = `with its fragments included, the statement is ${limit}.`;
    throw scriptError('VERNAL_STATEMENT_TOO_LARGE', statement, message, 'Include fewer fragments.');
  }

  function replace(text: string, variables: Variables): string {
    grow(text.length);
    return replaceVariables(text, variables, grow);
  }

  function expand(parent: XmlElement, variables: Variables, depth: number): XmlNode[] {
    return parent.children.flatMap((node): XmlNode | XmlNode[] => {
      grow(NODE_SIZE, depth);
      if (node.kind === 'text') return { ...node, text: replace(node.text, variables) };
      if (node.name === 'selectKey' && parent === statement && parent.name !== 'script') return [];
      checkElement(node, parent, statement.name === 'script');
      const entries = Object.entries(node.attributes).map(([name, value]) => [name, replace(value, variables)]);
      const element = {
        ...node,
        isShared: open.length > 0,
        attributes: Object.fromEntries(entries),
        children: expand(node, variables, depth + 1),
      };
      return node.name === 'include' ? include(element, node, variables, depth + 1) : element;
    });
  }

  function include(element: XmlElement, written: XmlElement, inherited: Variables, depth: number): XmlNode[] {
    const refid = element.attributes.refid ?? '';
    const fragment = options.findFragment?.(refid, written);
    if (!fragment) {
      const message = `there is no <sql> fragment '${refid}'.${didYouMean(refid, options.fragmentIds?.() ?? [])}`;
      const action = 'Correct the refid; a fragment of another mapper needs its namespace in front.';
      throw scriptError('VERNAL_NO_SUCH_FRAGMENT', element, message, action);
    }
    const variables = { ...inherited, ...propertiesOf(element) };
    const properties = JSON.stringify(variables);
    const first = open.findIndex((outer) => outer.fragment === fragment && outer.properties === properties);
    if (first >= 0) {
      const cycle = [...open.slice(first).map((outer) => outer.refid), refid].join(' -> ');
      throw scriptError(
        'VERNAL_INCLUDE_CYCLE',
        element,
        `fragments include each other: ${cycle}.`,
        'Remove one <include>.',
      );
    }
    open.push({ refid, fragment, properties });
    const nodes = expand(fragment, variables, depth);
    open.pop();
    return nodes;
  }

  return expand(statement, options.variables ?? {}, 0);
}

function propertiesOf(include: XmlElement): Variables {
  const properties = new Map<string, string>();
  for (const node of include.children) {
    if (node.kind === 'text') continue;
    const { name = '', value = '' } = node.attributes;
    if (properties.has(name)) throw invalidElement(node, `the property '${name}' is given twice.`, 'Remove one.');
    properties.set(name, value);
  }
  return Object.fromEntries(properties);
}
