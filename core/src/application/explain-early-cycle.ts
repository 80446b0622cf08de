import { LAZY_TOKEN_ACTION } from '../beans/injection/read-dependency.js';
import { usedTooEarly } from '../context/scanning/import-scanned.js';
import { VernalError } from '../errors/index.js';
import { reportFailure } from './failure-report.js';

/** Explains the crash of modules that import each other. Node still prints the error, with its place, and exits. */
export function explainEarlyCycle(thrown: unknown): void {
  const name = usedTooEarly(thrown);
  if (name === undefined || process.listenerCount('uncaughtException') > 0) return;
  const message = `${name} is used before its module has finished loading, as in an import cycle. The place is shown below.`;
  reportFailure(new VernalError('VERNAL_IMPORT_CYCLE', message, { action: LAZY_TOKEN_ACTION }), []);
}
