import { isPlainObject } from '@vernal/core/support';
import { ResponseStatusError } from '../http/response-status-error.js';

type Tree = Record<string, unknown>;

const DEEPEST = 16;

/** Makes objects and lists of the names `address.city`, `lines[0].quantity` and `tags[]`. */
export function nestFields(flat: Tree): Tree {
  const root: Tree = {};
  const indexed = new Set<unknown>();
  for (const [name, value] of Object.entries(flat)) {
    const steps = [...name.matchAll(/\[(\d+)\]|[^.[\]]+/g)];
    if (steps.length > DEEPEST) throw new ResponseStatusError(400, `A field is nested more than ${DEEPEST} deep.`);
    if (steps.some(([key]) => key === '__proto__')) continue;
    let node = root;
    for (const [position, [text, index]] of steps.entries()) {
      const key = index ?? text;
      if (index !== undefined) indexed.add(node);
      if (position === steps.length - 1) node[key] = name.endsWith('[]') ? [value].flat() : value;
      else node = (Object.hasOwn(node, key) && isPlainObject(node[key]) ? node[key] : (node[key] = {})) as Tree;
    }
  }
  if (indexed.size === 0) return root;
  indexed.delete(root);
  // Indexes give only the order, so a huge one allocates nothing.
  const withLists = (node: unknown): unknown => {
    if (!isPlainObject(node)) return node;
    if (indexed.has(node)) return Object.values(node).map(withLists);
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, withLists(value)]));
  };
  return withLists(root) as Tree;
}
