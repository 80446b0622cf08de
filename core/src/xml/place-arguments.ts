import { isSubclass } from '../beans/contracts/token.js';
import type { BeanDefinition } from '../beans/index.js';
import type { AbstractClass } from '../reflection/index.js';
import type { DraftArgument } from './draft.js';
import { badXml } from './tag.js';

export interface Signature {
  readonly names: readonly (string | undefined)[];
  readonly types: readonly unknown[];
}

/** Places arguments by index and name, then by type where metadata tells it, then in order after the parents'. */
export function placeArguments(
  written: readonly DraftArgument[],
  { names, types }: Signature,
  parents: readonly BeanDefinition[],
  typeOf: (value: unknown) => unknown,
): Pick<BeanDefinition, 'args' | 'namedArgs'> {
  const args: unknown[] = [];
  const named = new Map<string, unknown>();
  const loose: DraftArgument[] = [];
  for (const argument of written) {
    const { tag, value } = argument;
    const { index, name } = tag.attributes;
    if (index !== undefined && !/^\d{1,2}$/.test(index)) {
      throw badXml(tag, `the index '${index}' is not a position.`, 'Count the parameters from 0.');
    }
    const position = index === undefined ? (name ? names.indexOf(name) : -1) : Number(index);
    if (args[position] !== undefined || (name && named.has(name))) {
      throw badXml(tag, `the argument ${index ?? name} is given twice.`, 'Remove one of them.');
    }
    if (position >= 0) args[position] = value;
    else if (name) named.set(name, value);
    else loose.push(argument);
  }
  const isFree = (index: number) =>
    args[index] === undefined &&
    parents.every(
      (parent) => parent.args?.[index] === undefined && !Object.hasOwn(parent.namedArgs ?? {}, names[index] ?? ''),
    );
  const unplaced = loose.filter(({ type, value }) => {
    const own = (type ?? typeOf(value)) as AbstractClass | undefined;
    const fits = (wanted: unknown) =>
      wanted === own || (wanted !== Object && typeof wanted === 'function' && isSubclass(own, wanted as AbstractClass));
    const index = own ? types.findIndex((wanted, at) => isFree(at) && fits(wanted)) : -1;
    if (index >= 0) args[index] = value;
    return index < 0;
  });
  for (let index = 0; unplaced.length > 0; index++) if (isFree(index)) args[index] = unplaced.shift()?.value;
  return { args, namedArgs: Object.fromEntries(named) };
}
