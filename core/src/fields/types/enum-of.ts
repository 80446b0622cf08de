import { relaxedName } from '../../text/index.js';
import { ScalarType } from './property-type.js';

const simplified = (text: string): string => relaxedName(text).replace(/\s/g, '');

/** YAML's users write these for one another. */
const SYNONYMS = [
  ['true', 'on', 'yes'],
  ['false', 'off', 'no'],
];

/**
 * One of some names, in any case and with any separators: `read-only` gives `READ_ONLY`.
 *
 * @example
 * @Property({ type: enumOf('READ_ONLY', 'READ_WRITE') }) mode: 'READ_ONLY' | 'READ_WRITE' = 'READ_ONLY';
 */
export function enumOf<const N extends string>(...names: readonly N[]): ScalarType<N> {
  return new ScalarType(`one of ${names.join(', ')}`, (text) => {
    const wanted = simplified(text);
    const synonyms = SYNONYMS.find((words) => words.includes(wanted));
    return (
      names.find((name) => name === text.trim()) ??
      names.find((name) => simplified(name) === wanted) ??
      names.find((name) => synonyms?.includes(simplified(name)))
    );
  });
}
