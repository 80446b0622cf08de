import { VernalError } from '../../errors/index.js';

/** The modules that a scan is importing just now. */
export const beingScanned = new Set<string>();

/** Ends the evaluation of an entry module that a scan came across. The scan then passes over that module. */
export class SecondStartError extends VernalError {
  readonly file: string;

  constructor(file: string) {
    super('VERNAL_SECOND_START', `${file} was imported by scanning, and tried to start a second application.`, {
      action:
        'Await run() at the top level of that module and import nothing from it, or move it out of the scanned folder.',
    });
    this.file = file;
  }
}

export function refuseSecondStart(callers: readonly string[]): void {
  const file = callers.findLast((caller) => beingScanned.has(caller));
  if (file !== undefined) throw new SecondStartError(file);
}
