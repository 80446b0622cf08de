import { Readable } from 'node:stream';
import { type Class, VernalError } from '@vernal/core';
import type { FastifyReply } from 'fastify';
import { ResponseBody } from '../decorators/controller.js';
import { ResponseStatus } from '../decorators/response-status.js';
import { essenceOf, qualityOf } from '../http/media-types.js';
import { MappingError } from '../http/mistakes.js';
import { ModelAndView } from '../http/model-and-view.js';
import { Model } from '../http/model.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseEntity } from '../http/response-entity.js';
import type { ViewRenderer } from '../http/route-handler.js';
import { writeJson } from '../json/write-json.js';
import { sendProblem } from './send-problem.js';
import { encodeLocation, setHeaders } from './set-headers.js';

export interface ViewOptions {
  readonly renderView: ViewRenderer;
  /** Empty, or such as `/shop`. */
  readonly contextPath?: string;
}

/** Sends what a method returned. It gives a promise only for a view. */
export type Writer = (result: unknown, reply: FastifyReply, args: readonly unknown[]) => void | Promise<void>;

const JSON_TYPE = 'application/json; charset=utf-8';
const REDIRECT = 'redirect:';

export function compileWriter(type: Class, method: string, produces: readonly string[], views: ViewOptions): Writer {
  const isBody = ResponseBody.valuesOn(type).length + ResponseBody.valuesOn(type, method).length > 0;
  const status = (ResponseStatus.valuesOn(type, method)[0] ?? ResponseStatus.valuesOn(type)[0])?.code;
  if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
    throw new MappingError(`@ResponseStatus(${status}) is no status of a response.`, 'Use a status from 200 to 599.');
  }
  const offers = produces.filter((offer) => !offer.includes('*'));

  return (result, reply, args) => {
    if (status !== undefined) reply.code(status);
    if (result instanceof ResponseEntity) {
      setHeaders(reply.code(result.status), result.headers);
      if (result.body instanceof ProblemDetail) return sendProblem(reply, result.body, result.status);
      return sendBody(result.body, reply, offers);
    }
    if (result instanceof ProblemDetail) return sendProblem(reply, result);
    if (result instanceof ModelAndView) return sendView(result, reply, args, views);
    if (isBody || result == null) return sendBody(result, reply, offers);
    if (typeof result === 'string') return sendView(new ModelAndView(result), reply, args, views);
    throw new VernalError(
      'VERNAL_NOT_A_VIEW',
      `${type.name}.${method}() returned neither a view's name nor a ModelAndView.`,
      {
        action: 'To send the value as JSON, add @ResponseBody() or use @RestController().',
      },
    );
  };
}

function sendBody(body: unknown, reply: FastifyReply, offers: readonly string[]): void {
  if (body == null) return void reply.send();
  const isBytes = body instanceof Uint8Array || body instanceof Readable || body instanceof ReadableStream;
  const payload = isBytes || typeof body === 'string' ? body : writeJson(body);
  if (!reply.hasHeader('content-type')) {
    if (offers.length > 0) reply.type(chooseType(offers, reply.request.headers.accept, isBytes));
    else if (payload !== body) reply.type(JSON_TYPE);
    else {
      reply.type(isBytes ? 'application/octet-stream' : 'text/plain; charset=utf-8');
      reply.header('x-content-type-options', 'nosniff');
    }
  }
  reply.send(payload instanceof Readable && reply.request.method === 'HEAD' ? withoutReading(payload) : payload);
}

/** Fastify would read the stream to its end, which may never come. An empty one keeps the length out of the headers. */
function withoutReading(stream: Readable): Readable {
  stream.on('error', () => {}).destroy();
  return Readable.from([]);
}

function chooseType(offers: readonly string[], accept: string | undefined, isBytes: boolean): string {
  const quality = (offer: string): number => qualityOf(accept, essenceOf(offer));
  const best = offers.reduce((chosen, offer) => (quality(offer) > quality(chosen) ? offer : chosen));
  return isBytes || best.includes('charset=') ? best : `${best}; charset=utf-8`;
}

function sendView(
  { view, model, status, headers }: ModelAndView,
  reply: FastifyReply,
  args: readonly unknown[],
  { renderView, contextPath = '' }: ViewOptions,
): void | Promise<void> {
  if (status !== undefined) reply.code(status);
  setHeaders(reply, headers);
  if (view.startsWith(REDIRECT)) {
    const target = view.slice(REDIRECT.length);
    // `redirect:/${text}` must not leave the site when the text starts with a slash.
    const location = encodeLocation(target.replace(/^\/+/, () => `${contextPath}/`));
    const isRedirect = reply.statusCode >= 300 && reply.statusCode < 400;
    return void reply.redirect(location, isRedirect ? reply.statusCode : 302);
  }
  const values = { ...args.find((arg) => arg instanceof Model)?.asMap(), ...model };
  return Promise.resolve(renderView(view, values, reply.request)).then((html) => {
    if (!reply.hasHeader('content-type')) reply.type('text/html; charset=utf-8');
    reply.send(html);
  });
}
