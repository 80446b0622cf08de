import { ambient, type AmbientTransaction } from '../connection/ambient.js';
import { DataIntegrityViolationError } from '../errors/index.js';
import { statementEffects } from '../sql/statement-effects.js';
import { type JoinedCall, runningCall } from './joined-call.js';

/** Unlike a procedure or a script, one of these is undone whole when it breaks a constraint. */
const SINGLE_CHANGE = /^\s*(?:insert|update|delete)\b[^;]*$/i;

/** Counts a statement that may write for the joined call that sends it, and gives that call. */
export function countStatement(transaction: AmbientTransaction, sql: string): JoinedCall | undefined {
  const call = transaction.readOnly ? undefined : runningCall(transaction, ambient.getStore());
  if (!call) return undefined;
  const { writes, callsUnknownFunction } = statementEffects(sql);
  if (!writes && !callsUnknownFunction) return undefined;
  call.countWrite();
  return call;
}

/** A call whose only write is refused has still written nothing. */
export function uncountIfRefused<T>(call: JoinedCall, sql: string, result: Promise<T>): Promise<T> {
  if (call.writes > 1) return result;
  return result.catch((error: unknown) => {
    if (error instanceof DataIntegrityViolationError && SINGLE_CHANGE.test(sql)) call.countWrite(-1);
    throw error;
  });
}
