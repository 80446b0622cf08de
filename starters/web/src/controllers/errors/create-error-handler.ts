import { getLogger } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import type { RouteHandler } from '../http/route-handler.js';
import { sendProblem } from '../results/send-problem.js';
import { setHeaders } from '../results/set-headers.js';
import { untilSent } from '../results/until-sent.js';
import { prefersPage, sendErrorPage } from './error-page.js';
import { type ExceptionHandlers, findHandler } from './exception-handlers.js';
import { problemOf } from './problem-of.js';

export type ErrorHandler = (error: unknown, request: FastifyRequest, reply: FastifyReply) => void | Promise<unknown>;

const log = getLogger('vernal.web');

/** They describe the answer that failed. */
const STALE =
  /^(?:content-(?:type|length|disposition|encoding|range)|location|etag|last-modified|cache-control|expires)$/;
const SENDABLE_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const SENDABLE_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

export function createErrorHandler(handlersFor: (route?: RouteHandler) => readonly ExceptionHandlers[]): ErrorHandler {
  return (error, request, reply) => {
    // A bad URL fails before there is a route, and with it a config.
    const route = (request.routeOptions.config as { handler?: RouteHandler } | undefined)?.handler;
    const [handler, matched] = findHandler(handlersFor(route), error) ?? [];
    if (!handler || reply.raw.headersSent) return answer(error, reply);
    // As in Spring, the handler's answer is a 200 unless it says otherwise.
    reset(reply).code(200).header('x-content-type-options', 'nosniff');
    const handled = handler.handle(matched, reply).catch((failure: unknown) => {
      if (failure !== error && failure !== matched && !(failure instanceof ResponseStatusError)) {
        log.error(`${handler.name} failed while it handled this error of ${describe(request)}`, { err: error });
      }
      answer(failure, reply);
    });
    return handled.then(() => untilSent(reply));
  };
}

function answer(error: unknown, reply: FastifyReply): void {
  const problem = problemOf(error);
  const isTooLate = reply.raw.headersSent;
  if (problem.status >= 500 || isTooLate) log.error(`${describe(reply.request)} failed`, { err: error });
  if (isTooLate) return void reply.raw.destroy();
  try {
    setHeaders(reset(reply), error instanceof ResponseStatusError ? error.headers : {});
    if (prefersPage(reply)) sendErrorPage(reply, problem);
    else sendProblem(reply, problem);
  } catch (failure) {
    log.error(`The problem of ${describe(reply.request)} could not be sent`, { err: failure });
    sendProblem(reset(reply), new ProblemDetail(500));
  }
}

function reset(reply: FastifyReply): FastifyReply {
  // Node keeps the phrase of a status line that it failed to write.
  reply.raw.statusMessage = '';
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    if (!STALE.test(name) && SENDABLE_NAME.test(name) && SENDABLE_VALUE.test(String(value))) continue;
    reply.removeHeader(name);
    reply.raw.removeHeader(name);
  }
  return reply;
}

/** Without the query, which may hold secrets. */
const describe = ({ method, url }: FastifyRequest): string => `${method} ${url.split('?', 1)[0]}`;
