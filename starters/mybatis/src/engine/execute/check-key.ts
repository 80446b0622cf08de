import { type AbstractClass, isPlainObject } from '@vernal/core/support';
import { findProperty } from '../expression/read-property.js';
import { errorAt, type Place } from '../model/place.js';
import { warnOnce } from '../results/warn-once.js';
import { strayProperty } from '../script/paths/stray-property.js';

/** A new object's key is null, or the zero of its type. */
const isUnset = (value: unknown): boolean => !value;

/** Holds the last name of a `keyProperty` against the class of the object that is to take the key. */
export function checkKeyField(place: Place, owner: unknown, name: string): void {
  if (typeof owner !== 'object' || owner === null || name in owner) return;
  if (isPlainObject(owner) || owner instanceof Map) return;
  if (`set${name.charAt(0).toUpperCase()}${name.slice(1)}` in owner) return;
  const stray = strayProperty(owner.constructor as AbstractClass, name);
  if (!stray) return;
  const message = `the keyProperty ${stray.message}`;
  if (stray.meant && isUnset(findProperty(owner, stray.meant.path)))
    throw errorAt(place, 'VERNAL_BAD_PROPERTY_PATH', message, stray.action);
  warnOnce(place, `${message} It is set all the same. ${stray.action}`);
}

/** With more keys than objects, nothing says which key is whose. `held` is what each object has for a key now. */
export function checkSurplusKeys(place: Place, path: string, held: readonly unknown[], keys: readonly unknown[]): void {
  if (held.length === 0 || keys.length <= held.length) return;
  const message = `the statement generated more keys than keyProperty '${path}' has objects for.`;
  const action = "Start keyProperty with the list whose elements are inserted, as in 'lines.id', or remove it.";
  const losesNothing = held.length === 1 && (isUnset(held[0]) || String(held[0]) === String(keys[0]));
  if (!losesNothing) throw errorAt(place, 'VERNAL_TOO_MANY_KEYS', message, action);
  warnOnce(place, `${message} The first key is kept. ${action}`);
}
