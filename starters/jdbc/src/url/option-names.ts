import { relaxedName } from '@vernal/core/support';

export type OptionEntry = readonly [name: string, value: string];

/** A test for these names, in any spelling. */
export function oneOf(...names: string[]): (name: string) => boolean {
  const known = new Set(names.map(relaxedName));
  return (name) => known.has(relaxedName(name));
}
