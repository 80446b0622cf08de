import { messageOf } from '@vernal/core/support';
import { QueryTimeoutError } from '../errors/index.js';
import type { Session } from '../session/session.js';
import { abbreviate } from '../session/translate-error.js';

/** How long a cancelled statement has to stop before its connection is cut. */
const GRACE_MILLIS = 5000;

export interface TimeLimit {
  readonly sql: string;
  readonly timeout: number;
  /** A cancelled query may end with no error and a wrong answer. A write that got through is reported as done. */
  readonly reads: boolean;
}

/** Cancels a statement on the server when its time is up. */
export async function withTimeout<T>(
  session: Session,
  running: Promise<T>,
  { sql, timeout, reads }: TimeLimit,
): Promise<T> {
  let cancelling: Promise<void> | undefined;
  let isRunning = true;
  let uncancelled: { readonly cause: unknown } | undefined;
  // Even if the statement has ended meanwhile: a request that failed may still arrive, and hit the next one.
  const cut = (cause: unknown): void => {
    if (isRunning) uncancelled ??= { cause };
    session.abort();
  };
  let timer = setTimeout(
    () => {
      cancelling = session.cancel!().catch(cut);
      timer = setTimeout(() => cut(new Error('the server did not stop it in time')), GRACE_MILLIS);
    },
    Math.min(timeout, 2 ** 31 - 1),
  );
  try {
    const result = await running;
    if (!cancelling || !reads) return result;
  } catch (error) {
    if (!cancelling) throw error;
  } finally {
    isRunning = false;
    clearTimeout(timer);
    // Were the request still on its way, it could hit the next statement.
    if (cancelling) await cancelling;
  }
  const outcome = uncancelled
    ? `was given up after ${Math.round(timeout)} ms and its connection was cut, but it may still be running: ${messageOf(uncancelled.cause)}`
    : `was cancelled after ${Math.round(timeout)} ms.`;
  const message = `The statement ${outcome}\n  SQL: ${abbreviate(sql)}`;
  throw new QueryTimeoutError('VERNAL_QUERY_TIMEOUT', message, {
    action: 'Make the statement faster, or allow it more time.',
    sql,
    ...uncancelled,
  });
}
