import { didYouMean } from './nearest-name.js';

/** Makes the error for a mistake, in the class and with the code of whoever checks. */
export type Refusal = (message: string, action: string) => Error;

/**
 * Refuses an option that is not known. A caller without types would otherwise be ignored in silence.
 *
 * @example
 * checkOptions('createMailer', options, ['host', 'port'], (message, action) => new VernalError('ACME_BAD_OPTION', message, { action }));
 */
export function checkOptions(owner: string, options: object, known: readonly string[], refusal: Refusal): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw refusal(
    `${owner} has no option '${unknown}'.${didYouMean(unknown, known)}`,
    `Use one of: ${known.join(', ')}.`,
  );
}

/** Refuses a value that is not one of an option's choices. */
export function checkChoice(
  owner: string,
  option: string,
  value: string,
  choices: readonly string[],
  refusal: Refusal,
): void {
  if (choices.includes(value)) return;
  const hint = didYouMean(String(value), choices);
  throw refusal(`${owner} has the unknown ${option} '${value}'.${hint}`, `Use one of: ${choices.join(', ')}.`);
}
