import { getLogger } from '../logging/index.js';
import { parseBoolean } from '../text/index.js';

const log = getLogger('vernal.binding');

/** Text is truthy, so `false` in a place of unknown type would switch on what it was meant to switch off. */
export function warnOfUntypedFalse(value: unknown, place: () => string, remedy: string): void {
  if (typeof value !== 'string' || parseBoolean(value) !== false) return;
  log.warn(
    `${place()} reads as false, but stays text, which is truthy: no decorator metadata gives its type. ` +
      `Write ${remedy}, or the same with String if text is meant.`,
  );
}
