import { type Class, VernalError } from '@vernal/core';
import { lineage } from '@vernal/core/support';
import { ResponseStatus } from '../decorators/response-status.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseStatusError } from '../http/response-status-error.js';

const DETAILS: Readonly<Record<string, string>> = {
  FST_ERR_BAD_URL: 'The URL is not valid.',
  FST_ERR_MAX_PARAM_LENGTH: 'A part of the path is too long.',
  FST_ERR_CTP_BODY_TOO_LARGE: 'The body is too large.',
  FST_ERR_CTP_INVALID_MEDIA_TYPE: 'The content type is not supported.',
};

const isBetween = (status: unknown, least: number, most: number): status is number =>
  Number.isInteger(status) && (status as number) >= least && (status as number) <= most;

/** What a client may be told of an error: nothing, unless the error was made to be told. */
export function problemOf(error: unknown): ProblemDetail {
  if (!(error instanceof Error)) return new ProblemDetail(500);
  if (error instanceof ResponseStatusError)
    return isBetween(error.status, 200, 599) ? error.body : new ProblemDetail(500);
  for (const type of lineage(error.constructor as Class)) {
    const [given] = ResponseStatus.valuesOn(type);
    if (given) return new ProblemDetail(given.code, given.reason ?? (given.code < 500 ? error.message : undefined));
  }
  const { status, statusCode, code } = error as { status?: unknown; statusCode?: unknown; code?: unknown };
  if (error instanceof VernalError && isBetween(status, 400, 499)) return new ProblemDetail(status, error.message);
  if (!isBetween(statusCode, 400, 499)) return new ProblemDetail(500);
  // Fastify's and its plugins' convention. Another library's message may be about some other server.
  const isFastifys = typeof code === 'string' && code.startsWith('FST_');
  return new ProblemDetail(statusCode, isFastifys ? (DETAILS[code] ?? error.message) : undefined);
}
