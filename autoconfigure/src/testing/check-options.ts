import { checkOptions, VernalError } from '@vernal/core/support';

/** Test runners often skip type checking, and a misspelt option would quietly test something else. */
export function checkTestOptions(owner: string, options: object, known: readonly string[]): void {
  checkOptions(
    owner,
    options,
    known,
    (message, action) => new VernalError('VERNAL_BAD_TEST_OPTION', message, { action }),
  );
}
