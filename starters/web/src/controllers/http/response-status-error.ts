import { VernalError } from '@vernal/core';
import { ProblemDetail, type ProblemOptions } from './problem-detail.js';
import type { ResponseHeaders } from './response-entity.js';

export interface ResponseStatusErrorOptions extends ProblemOptions {
  readonly headers?: ResponseHeaders;
  /** Never shown to the client. */
  readonly cause?: unknown;
}

/**
 * Ends a request with a problem of this status. The client sees `detail`.
 *
 * @example
 * throw new ResponseStatusError(404, `There is no book ${id}.`);
 */
export class ResponseStatusError extends VernalError {
  readonly status: number;
  readonly body: ProblemDetail;
  readonly headers: ResponseHeaders;

  constructor(status: number, detail?: string, options: ResponseStatusErrorOptions = {}) {
    const body = new ProblemDetail(status, detail, options);
    super('VERNAL_RESPONSE_STATUS', detail ?? body.title, { cause: options.cause });
    this.status = status;
    this.body = body;
    this.headers = options.headers ?? {};
  }
}
