import { lineage } from './lineage.js';

/** What a prototype chain declares below Object, the nearest declaration of each name. */
export function memberNames(prototype: object | null): [name: string, descriptor: PropertyDescriptor][] {
  const members = new Map<string, PropertyDescriptor>();
  for (const link of lineage(prototype)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (name !== 'constructor' && !members.has(name)) members.set(name, descriptor);
    }
  }
  return [...members];
}
