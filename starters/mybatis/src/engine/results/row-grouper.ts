import type { Row } from '@vernal/starter-jdbc';
import type { Entry, JoinNode } from './generate-visitor.js';
import type { NestedLoads } from './mapping-scope.js';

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
      const value = node.visit(row, root, this.#loads);
      if (value !== undefined) results.push(value);
    }
    return results;
  }
}
