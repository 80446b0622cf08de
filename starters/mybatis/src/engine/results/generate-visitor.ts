import type { Row } from '@vernal/starter-jdbc';
import type { ObjectReader } from './generate-reader.js';
import { KeyIndex } from './key-index.js';
import type { NestedLoads } from './mapping-scope.js';
import type { PropertyWriter } from './property-writer.js';

/** An object that later rows may add to. */
export interface Entry {
  readonly value: unknown;
  readonly parent: Entry | undefined;
  /** Its children by key, at their node's slot. */
  seen: (KeyIndex<Entry> | undefined)[];
}

/** A result map at one position in the tree that a join fills. */
export interface JoinNode {
  /** Where its parent keeps the objects of this node that it has seen. */
  readonly slot: number;
  readonly key: (row: Row) => unknown;
  /** The new object; `null` where the row holds none; `undefined` where an earlier row made it. */
  readonly visit: (row: Row, parent: Entry, loads: NestedLoads) => unknown;
}

/** An association or a collection. */
export interface JoinLink {
  readonly writer: PropertyWriter;
  readonly collection: boolean;
  /** It refers back to the object this many levels above its owner, and reads nothing. */
  readonly ancestor: number | undefined;
  /** Nothing, for a row that has no such child. */
  readonly nodeFor: (row: Row) => JoinNode | undefined;
}

/** Stands for every object that has no children, and so need not be found again. */
const LEAF: Entry = { value: null, parent: undefined, seen: [] };

const MAKE_LEAF = `
  if (known !== undefined) return undefined;
  if (!present(row, loads)) return null;
  const value = create(row, loads);
  seen?.set(id, LEAF);`;

const MAKE_OWNER = `
  if (known !== undefined) return void fill(row, known, loads, false);
  const isPresent = present(row, loads);
  const value = create(row, loads);
  const entry = { value, parent, seen: [] };
  if (!fill(row, entry, loads, true) && !isPresent) return null;
  seen?.set(id, entry);`;

let generated = 0;

/**
 * Writes out a node's step of the grouping. In a loop shared by all nodes each call has many targets, and none is
 * inlined. The source holds numbers only; its serial number keeps V8 from sharing it with a node of the same outline.
 */
export function generateVisitor(
  { create, present }: ObjectReader,
  { slot, key }: Omit<JoinNode, 'visit'>,
  links: readonly JoinLink[],
): JoinNode['visit'] {
  const source = `'use strict'; // ${generated++}
    ${links.map((_, at) => `const { writer: writer${at}, nodeFor: nodeFor${at} } = links[${at}];`).join('\n')}
    function fill(row, entry, loads, isNew) {
      const owner = entry.value;
      let found = false, child;
      ${links.map(followLink).join('\n')}
      return found;
    }
    return (row, parent, loads) => {
      const id = key(row);
      const seen = id === undefined ? undefined : (parent.seen[${slot}] ??= new KeyIndex());
      const known = seen?.get(id);
      ${links.length === 0 ? MAKE_LEAF : MAKE_OWNER}
      return value;
    };`;
  const given = { create, present, key, links, add, KeyIndex, LEAF };
  return new Function(...Object.keys(given), source)(...Object.values(given)) as JoinNode['visit'];
}

/** Sets `found` where the row gives the owner a new child. */
function followLink({ collection, ancestor }: JoinLink, at: number): string {
  const attach = (child: string) =>
    collection ? `add(writer${at}.get(owner), ${child});` : `writer${at}.set(owner, ${child});`;
  return `
    ${collection ? `if (isNew && writer${at}.get(owner) == null) writer${at}.set(owner, []);` : ''}
    ${ancestor === undefined ? '' : `if (isNew) ${attach(`entry${'.parent'.repeat(ancestor)}.value`)}`}
    child = nodeFor${at}(row)?.visit(row, entry, loads);
    if (child != null) { ${attach('child')} found = true; }`;
}

function add(children: unknown[] | Set<unknown>, child: unknown): void {
  if (Array.isArray(children)) children.push(child);
  else children.add(child);
}
