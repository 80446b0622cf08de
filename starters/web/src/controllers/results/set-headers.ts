import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { ResponseHeaders } from '../http/response-entity.js';

/** Escapes what a URL cannot hold, line breaks included, and leaves existing escapes alone. */
export const encodeLocation = (url: string): string =>
  url.replace(/[^\x21-\x7e]+|[\\"<>]/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );

/** Throws on a name or a value that could split the response, while an error can still be sent in its place. */
export function setHeaders(reply: FastifyReply, headers: ResponseHeaders): void {
  for (const [name, given] of Object.entries(headers)) {
    if (given === undefined) continue;
    const value = name.toLowerCase() === 'location' ? encodeLocation(String(given)) : given;
    validateHeaderName(name);
    validateHeaderValue(name, String(value));
    reply.header(name, value);
  }
}
