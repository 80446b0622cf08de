/** The items in their order, each after its prerequisites, without recursion. Those in `seen` are left out. */
export function prerequisitesFirst<T>(
  items: readonly T[],
  prerequisitesOf: (item: T) => readonly T[],
  seen = new Set<T>(),
): T[] {
  const ordered: T[] = [];
  const stack = items.toReversed().map((item) => ({ item, isExpanded: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { item } = top;
    if (top.isExpanded) ordered.push(item);
    if (seen.has(item)) continue;
    seen.add(item);
    stack.push({ item, isExpanded: true });
    for (const each of prerequisitesOf(item).toReversed()) stack.push({ item: each, isExpanded: false });
  }
  return ordered;
}
