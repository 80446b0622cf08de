import type { FastifyRequest } from 'fastify';
import type { BodyOptions } from '../decorators/parameters.js';
import { essenceOf } from '../http/media-types.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import { compileConverter } from './compile-converter.js';
import { charsetOf, decodeStrictly } from './decode-body.js';
import type { MethodParameter } from './method-parameters.js';
import { nestFields } from './nest-fields.js';
import { formOf, type Values } from './request-values.js';
import { checked, type Resolver, unknownType } from './resolver.js';

export function bodyTypeOf({ type, schema }: BodyOptions, { declared }: MethodParameter): unknown {
  return type ?? (schema ? Object : declared);
}

export function bodyResolver(options: BodyOptions, parameter: MethodParameter): Resolver {
  const type = bodyTypeOf(options, parameter);
  // Passing the body through unasked would set fields that the parameter's class does not declare.
  if (type === undefined || type === Array) {
    throw unknownType('RequestBody', 'Book), (listOf(Book)), (schema) or, for any JSON, (Object');
  }
  const isRaw = type === String || type === Buffer;
  const resolve = checked(isRaw ? (value) => value : compileConverter(type, 'json'), options, parameter.hasDefault);
  if (isRaw) return (request, _, errors) => resolve(rawBody(request, type === String), '', errors);
  return (request, _, errors) => {
    const { body, headers } = request;
    if (headers['content-type'] !== 'application/json') {
      const isText = body && essenceOf(headers['content-type']) === 'text/plain';
      if (isText || formOf(request)) throw new ResponseStatusError(415, 'Send application/json.');
    }
    return resolve(body ?? undefined, '', errors);
  };
}

function rawBody({ body, headers }: FastifyRequest, asText: boolean): unknown {
  if (body === undefined) return undefined;
  if (typeof body === 'string') return asText ? body : Buffer.from(body);
  if (!Buffer.isBuffer(body)) throw new ResponseStatusError(415, 'Send text/plain.');
  if (body.length === 0) return undefined;
  return asText ? decodeStrictly(body, charsetOf(headers['content-type'])) : body;
}

export function modelAttributeResolver(options: BodyOptions, parameter: MethodParameter): Resolver {
  const type = bodyTypeOf(options, parameter);
  if (type === undefined || type === Array) {
    throw unknownType('ModelAttribute', 'BookForm), (schema) or, for all fields as text, (Object');
  }
  const resolve = checked(compileConverter(type, 'text'), options, false);
  return (request, _, errors) => {
    const form = formOf(request);
    if (!form && request.body) throw new ResponseStatusError(415, 'Send a form.');
    return resolve(nestFields({ ...(request.query as Values), ...form }), '', errors);
  };
}
