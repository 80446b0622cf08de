import type { Row } from '@vernal/starter-jdbc';
import type { JoinLink, JoinNode } from './join-node.js';
import { KeyIndex } from './key-index.js';
import type { NestedLoads } from './mapping-scope.js';

/** An object that later rows may add to. */
interface Entry {
  readonly value: unknown;
  readonly parent: Entry | undefined;
  /** Its children by key, at their node's slot. */
  seen: (KeyIndex<Entry> | undefined)[];
}

/** Stands for every object that has no children, and so need not be found again. */
const LEAF: Entry = { value: null, parent: undefined, seen: [] };

/** Gathers the rows of a join into objects with their associations and collections. */
export class RowGrouper {
  readonly #root: Entry = { value: null, parent: undefined, seen: [] };
  readonly #nodeFor: (row: Row) => JoinNode;
  readonly #ordered: boolean;
  readonly #loads: NestedLoads;

  /** `ordered` promises that a result's rows are together, so earlier results are forgotten. */
  constructor(nodeFor: (row: Row) => JoinNode, ordered: boolean, loads: NestedLoads) {
    this.#nodeFor = nodeFor;
    this.#ordered = ordered;
    this.#loads = loads;
  }

  /** The results that begin in these rows. Later rows may still add to them. */
  add(rows: readonly Row[]): unknown[] {
    const results: unknown[] = [];
    const root = this.#root;
    for (const row of rows) {
      const node = this.#nodeFor(row);
      if (this.#ordered && !root.seen[node.slot]?.get(node.key(row))) root.seen = [];
      const value = this.#visit(node, row, root);
      if (value !== undefined) results.push(value);
    }
    return results;
  }

  /** The new object; `null` where the row holds none; `undefined` where an earlier row made it. */
  #visit(node: JoinNode, row: Row, parent: Entry): unknown {
    const key = node.key(row);
    const seen = key === undefined ? undefined : (parent.seen[node.slot] ??= new KeyIndex());
    const known = seen?.get(key);
    if (known !== undefined) {
      if (known !== LEAF) this.#fill(node, row, known, false);
      return undefined;
    }
    const present = node.present(row, this.#loads);
    if (!present && node.links.length === 0) return null;
    const value = node.create(row, this.#loads);
    let entry = LEAF;
    if (node.links.length > 0) {
      entry = { value, parent, seen: [] };
      if (!this.#fill(node, row, entry, true) && !present) return null;
    }
    seen?.set(key, entry);
    return value;
  }

  /** Whether the row gave the object a new child. */
  #fill(node: JoinNode, row: Row, entry: Entry, isNew: boolean): boolean {
    const owner = entry.value as object;
    let found = false;
    for (const link of node.links) {
      if (isNew && link.collection && link.writer.get(owner) == null) link.writer.set(owner, []);
      if (isNew && link.ancestor !== undefined) attach(link, owner, above(entry, link.ancestor).value);
      const childNode = link.nodeFor(row);
      const child = childNode && this.#visit(childNode, row, entry);
      if (child == null) continue;
      attach(link, owner, child);
      found = true;
    }
    return found;
  }
}

function above(entry: Entry, levels: number): Entry {
  return levels === 0 ? entry : above(entry.parent as Entry, levels - 1);
}

function attach({ writer, collection }: JoinLink, owner: object, child: unknown): void {
  if (!collection) return writer.set(owner, child);
  const children = writer.get(owner) as unknown[] | Set<unknown>;
  if (Array.isArray(children)) children.push(child);
  else children.add(child);
}
