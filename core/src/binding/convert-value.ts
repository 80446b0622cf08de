import { maskSecrets } from '../environment/index.js';
import { VernalError } from '../errors/index.js';
import { parseText } from '../fields/types/parse-text.js';
import type { PropertyType, ValueOf } from '../fields/types/property-type.js';

/**
 * Converts one text as binding would. Blank text gives `undefined`, except as a string or a list. `place` names what
 * the value is for; if it looks like the name of a secret, the error does not show the value.
 *
 * @example
 * convertValue('10s', Duration, 'shop.timeout'); // 10000
 */
export function convertValue<P extends PropertyType>(text: string, type: P, place: string): ValueOf<P> | undefined {
  const { value, problem } = parseText(text, type, place);
  if (!problem) return (type === (Set as unknown) ? new Set(value as unknown[]) : value) as ValueOf<P> | undefined;
  throw new VernalError('VERNAL_BAD_VALUE', `${place} is ${JSON.stringify(maskSecrets(place, text))}: ${problem}.`, {
    action: 'Correct the value, or change the type that it is converted to.',
  });
}
