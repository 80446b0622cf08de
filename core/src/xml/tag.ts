import { didYouMean, VernalError } from '../errors/index.js';
import { getLogger } from '../logging/index.js';

/** A checked element. Names have Spring's usual prefixes, whatever the file calls them. */
export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Tag[];
  readonly text: string;
  /** `file:line` */
  readonly place: string;
}

export function badXml({ place }: Pick<Tag, 'place'>, problem: string, action: string): VernalError {
  return new VernalError('VERNAL_BAD_BEAN_XML', `${place}: ${problem}`, { action });
}

export function unknown(tag: Pick<Tag, 'place'>, what: string, name: string, known: readonly string[]): VernalError {
  const action = known.length > 0 ? `Use one of: ${known.join(', ')}.` : 'Remove it.';
  return badXml(tag, `'${name}' is not a supported ${what}.${didYouMean(name, known)}`, action);
}

/** An attribute with fixed values. `default` is the same as leaving it out. */
export function choice<T extends string>(tag: Tag, name: string, allowed: readonly T[]): T | undefined {
  const value = tag.attributes[name]?.trim();
  if (value === undefined || value === 'default') return undefined;
  if (allowed.includes(value as T)) return value as T;
  throw unknown(tag, `value of ${name}`, value, allowed);
}

export function flag(tag: Tag, name: string): boolean | undefined {
  const value = choice(tag, name, ['true', 'false']);
  return value === undefined ? undefined : value === 'true';
}

export const words = (text = ''): string[] => text.match(/[^,;\s]+/g) ?? [];

export const childrenNamed = (tag: Tag, name: string): Tag[] => tag.children.filter((child) => child.name === name);

export function warnUnused(tag: Tag, names: readonly string[], reason: string): void {
  for (const name of names.filter((each) => tag.attributes[each] !== undefined)) {
    getLogger('vernal.context').warn(`${tag.place}: ${name} of <${tag.name}> has no effect: ${reason}.`);
  }
}
