import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { readJson } from '../json/read-json.js';
import type { BodyKind } from './compile-arguments.js';
import type { UploadLimits } from './read-multipart.js';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

/** Sets up the parsers of a scope whose routes all take one kind of body. Each parser loads at its first use. */
export function addBodyParsers(scope: FastifyInstance, kind: BodyKind, limits: UploadLimits): void {
  if (kind === 'raw') {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
    return;
  }
  scope.removeContentTypeParser(['application/json', FORM]);
  for (const type of ['application/json', /^application\/[^;]+\+json(?:;|$)/]) {
    scope.addContentTypeParser(type, { parseAs: 'string' }, (_, text, done) => {
      let body: unknown;
      try {
        body = text === '' ? undefined : readJson(text as string);
      } catch (error) {
        return done(error as Error);
      }
      done(null, body);
    });
  }
  scope.addContentTypeParser(FORM, { parseAs: 'string' }, async (_: FastifyRequest, text: string) => {
    const { parse } = await import('node:querystring');
    return parse(text, '&', '=', { maxKeys: 0 });
  });
  if (kind !== 'multipart') return;
  scope.removeContentTypeParser(MULTIPART);
  scope.addContentTypeParser(MULTIPART, async (request: FastifyRequest, payload: Readable) => {
    const { readMultipart } = await import('./read-multipart.js');
    return readMultipart(payload, request.headers['content-type'] ?? '', limits);
  });
}
