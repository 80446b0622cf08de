import { Transform } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { ResponseStatusError } from '../controllers/http/response-status-error.js';
import type { ServerSettings } from '../settings/read-settings.js';

/** Fastify has one limit, which is set to the larger of the two. This holds the other kind of body to the smaller. */
export function limitForms(app: FastifyInstance, { body, form }: ServerSettings['limits']): void {
  if (body === form) return;
  const limit = Math.min(body, form);
  const tooLarge = (): Error => new ResponseStatusError(413, `The body is larger than ${limit} bytes.`);
  app.addHook('preParsing', ({ headers }, _reply, payload, done) => {
    const type = headers['content-type'] ?? '';
    const isForm = /^application\/x-www-form-urlencoded/i.test(type);
    if (isForm !== form < body || /^multipart\//i.test(type)) return done(null, payload);
    if (headers['transfer-encoding'] === undefined)
      return done(Number(headers['content-length']) > limit ? tooLarge() : null, payload);
    let received = 0;
    const counter = new Transform({
      transform: (chunk: Buffer, _encoding, next) =>
        next((received += chunk.length) > limit ? tooLarge() : null, chunk),
    });
    // Where no parser listens, an error must not end the process.
    counter.on('error', () => payload.resume());
    payload.on('error', (error) => counter.destroy(error));
    done(null, payload.pipe(counter));
  });
}
