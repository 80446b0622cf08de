import { didYouMean, getLogger } from '@vernal/core/support';
import { plainId } from './is-exposed.js';

const log = getLogger('vernal.actuator');

export function warnOfUnknownIds(key: string, written: readonly string[], known: readonly string[]): void {
  const ids = new Set(['*', ...known.map(plainId)]);
  for (const id of written.filter((each) => !ids.has(plainId(each))))
    log.warn(`${key} names '${id}', which does not exist.${didYouMean(id, known)} There are: ${known.join(', ')}.`);
}
