import type { FastifyReply } from 'fastify';

/**
 * What a handler's promise ends with. Fastify would send a second time while an async hook or a stream is under way,
 * unless it is given the reply, which is thenable.
 */
export const untilSent = (reply: FastifyReply): FastifyReply | undefined => (reply.sent ? undefined : reply);
