/**
 * A class and its base classes, nearest first. For a prototype or an instance it is the chain of prototypes. What every
 * function or object inherits is left out.
 */
export function lineage<T extends object>(start: T | null | undefined): T[] {
  const chain: T[] = [];
  let link: unknown = start;
  while (link && link !== Function.prototype && link !== Object.prototype) {
    chain.push(link as T);
    link = Object.getPrototypeOf(link);
  }
  return chain;
}
