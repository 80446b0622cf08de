/** Names and keywords are compared whatever their case, dashes and underscores. */
export const normalize = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

export type OptionEntry = readonly [name: string, value: string];

/** A test for these names, in any spelling. */
export function oneOf(...names: string[]): (name: string) => boolean {
  const known = new Set(names.map(normalize));
  return (name) => known.has(normalize(name));
}
