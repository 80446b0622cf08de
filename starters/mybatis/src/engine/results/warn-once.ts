import { getLogger } from '@vernal/core/support';
import type { Place } from '../model/place.js';

const log = getLogger('vernal.mybatis');
const said = new WeakMap<Place, Set<string>>();

/** A mapping is planned again for each statement, and for each set of columns. */
export function warnOnce(place: Place, message: string): void {
  const messages = said.get(place) ?? new Set();
  if (!messages.has(message)) log.warnAt(place, message);
  said.set(place, messages.add(message));
}
