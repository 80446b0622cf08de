import { getLogger, isPlainObject, parseBoolean } from '@vernal/core/support';
import { type Converter, refuse } from './converter.js';

const log = getLogger('vernal.web');

const isSimple = (value: unknown): boolean => !isPlainObject(value) && !Array.isArray(value);
const isFalseText = (value: unknown): boolean => typeof value === 'string' && parseBoolean(value) === false;

/** Passes on a simple value or a list of them. An object could carry any field at all, so it needs a type. */
export function untypedConverter(place: string): Converter {
  let hasWarned = false;
  return (value, field, errors) => {
    const isList = Array.isArray(value);
    if (!(isList ? value.every(isSimple) : isSimple(value))) return refuse(errors, field, 'must be a simple value');
    if (!hasWarned && (isList ? value.some(isFalseText) : isFalseText(value))) {
      hasWarned = true;
      log.warn(
        `A value for ${place} reads as false, but stays text, which is truthy: no decorator metadata gives its type. ` +
          'Name the type, as in @Field({ type: Boolean }), or String if text is meant.',
      );
    }
    return value;
  };
}
