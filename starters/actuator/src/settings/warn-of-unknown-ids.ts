import { didYouMean, getLogger, relaxedName } from '@vernal/core/support';

const log = getLogger('vernal.actuator');

export function warnOfUnknownIds(key: string, written: readonly string[], known: readonly string[]): void {
  const ids = new Set(['*', ...known.map(relaxedName)]);
  for (const id of written.filter((each) => !ids.has(relaxedName(each))))
    log.warn(`${key} names '${id}', which does not exist.${didYouMean(id, known)} There are: ${known.join(', ')}.`);
}
