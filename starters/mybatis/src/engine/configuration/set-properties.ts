import { didYouMean, parseBoolean } from '@vernal/core/support';
import { errorAt, type Place } from '../model/place.js';

/** Hands `<property>` values to `setProperties`, or else each to its setter or field, in the type of the field's default. */
export function setProperties(instance: object, properties: Readonly<Record<string, string>>, place: Place): void {
  const target = instance as Record<string, unknown>;
  if (typeof target.setProperties === 'function') return void target.setProperties(properties);
  for (const [name, text] of Object.entries(properties)) {
    const setter = target[`set${name.charAt(0).toUpperCase()}${name.slice(1)}`];
    if (typeof setter === 'function') setter.call(target, text);
    else if (name in target && !(name in Object.prototype) && typeof target[name] !== 'function') {
      target[name] = convert(text, typeof target[name], name, place);
    } else {
      const message = `${instance.constructor.name} has no property '${name}'.${didYouMean(name, Object.keys(target))}`;
      throw errorAt(
        place,
        'VERNAL_BAD_MYBATIS_PROPERTY',
        message,
        'Correct the name, or give the class that field or a setProperties method.',
      );
    }
  }
}

function convert(text: string, type: string, name: string, place: Place): unknown {
  if (type !== 'number' && type !== 'boolean') return text;
  if (type === 'number' && Number.isFinite(Number(text.trim() || NaN))) return Number(text);
  const flag = type === 'boolean' ? parseBoolean(text) : undefined;
  if (flag !== undefined) return flag;
  throw errorAt(place, 'VERNAL_BAD_MYBATIS_PROPERTY', `the property '${name}' is not a ${type}.`, `Give it a ${type}.`);
}
