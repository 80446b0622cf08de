import { finished } from 'node:stream';
import type { FastifyReply } from 'fastify';

/**
 * What a handler's promise ends with. Fastify would send a second time if it ended while an async hook or a stream is under
 * way. The reply itself is thenable, but never settles when the client leaves.
 */
export function untilSent(reply: FastifyReply): Promise<void> | undefined {
  return reply.sent ? undefined : new Promise((resolve) => void finished(reply.raw, () => resolve()));
}
