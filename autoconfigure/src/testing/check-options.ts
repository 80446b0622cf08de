import { didYouMean, VernalError } from '@vernal/core/support';

/** Test runners often skip type checking, and a misspelt option would quietly test something else. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new VernalError('VERNAL_BAD_TEST_OPTION', `${owner} has no option '${unknown}'.${didYouMean(unknown, known)}`, {
    action: `Use one of ${known.join(', ')}.`,
  });
}
