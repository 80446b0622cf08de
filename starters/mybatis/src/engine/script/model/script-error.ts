import { messageOf, VernalError } from '@vernal/core/support';
import { ExpressionFault } from '../../expression/expression-fault.js';
import type { SourcePlace } from './sql-source.js';

/** An error whose message starts with `UserMapper.xml:6`. */
export function scriptError(
  code: string,
  place: SourcePlace,
  message: string,
  action: string,
  cause?: unknown,
  unregistered?: string,
): VernalError {
  const diagnosis = { place: { file: place.file, line: place.line }, summary: message, unregistered };
  return new VernalError(code, `${place.file}:${place.line}: ${message}`, { action, cause, diagnosis });
}

/** Gives a place and a subject to whatever an expression, a path or the user's own function threw. */
export function locateFault(code: string, place: SourcePlace, subject: string, thrown: unknown): VernalError {
  const fault = thrown instanceof ExpressionFault ? thrown : undefined;
  const message = `${subject}: ${messageOf(thrown).replace(/\.$/, '')}.`;
  const action = fault?.action ?? 'Correct the statement, or the value that it is given.';
  return scriptError(code, place, message, action, fault ? undefined : thrown, fault?.unregistered);
}

/** Source text, cut to fit in a message. */
export function excerpt(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > 120 ? `${line.slice(0, 120)}…` : line;
}
