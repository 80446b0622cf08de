import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { readJson } from '../json/read-json.js';
import type { BodyKind } from './compile-arguments.js';
import { charsetOf, decodeBody, decodeForm } from './decode-body.js';
import type { UploadLimits } from './read-multipart.js';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

/** Sets up the parsers of a scope whose routes all take one kind of body. */
export function addBodyParsers(scope: FastifyInstance, kind: BodyKind, limits: UploadLimits): void {
  if (kind === 'raw') {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
    return;
  }
  scope.removeContentTypeParser(['application/json', 'text/plain', FORM]);
  for (const type of ['application/json', /^application\/[^;]+\+json(?:;|$)/]) {
    addParser(scope, type, (bytes, charset) => (bytes.length === 0 ? undefined : readJson(decodeBody(bytes, charset))));
  }
  addParser(scope, 'text/plain', decodeBody);
  addParser(scope, FORM, decodeForm);
  if (kind !== 'multipart') return;
  scope.removeContentTypeParser(MULTIPART);
  scope.addContentTypeParser(MULTIPART, async (request: FastifyRequest, payload: Readable) => {
    const { readMultipart } = await import('./read-multipart.js');
    return readMultipart(payload, request.headers['content-type'] ?? '', limits);
  });
}

function addParser(
  scope: FastifyInstance,
  type: string | RegExp,
  parse: (bytes: Buffer, charset: string) => unknown,
): void {
  scope.addContentTypeParser(type, { parseAs: 'buffer' }, ({ headers }, bytes, done) => {
    let body: unknown;
    try {
      body = parse(bytes as Buffer, charsetOf(headers['content-type']));
    } catch (error) {
      return done(error as Error);
    }
    done(null, body);
  });
}
