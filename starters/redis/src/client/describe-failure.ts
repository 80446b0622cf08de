import { messageOf } from '@vernal/core/support';
import type { Redis } from 'ioredis';

/** The server and what went wrong. A server that does not know a command repeats its arguments, password and all. */
export function describeFailure({ options: { host, port, password } }: Redis, error: unknown): string {
  const text = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  return `Redis at ${host}:${port} is not available (${password ? text.replaceAll(password, '******') : text})`;
}
