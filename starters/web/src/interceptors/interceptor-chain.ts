import { getLogger } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { RequestEndings } from '../requests/request-endings.js';
import type { HandlerInterceptor } from './handler-interceptor.js';

const log = getLogger('vernal.web');

/** One request's way through its interceptors: in by order, and out in reverse. */
export class InterceptorChain {
  readonly #interceptors: readonly HandlerInterceptor[];
  readonly #request: FastifyRequest;
  readonly #reply: FastifyReply;
  readonly #passed: HandlerInterceptor[] = [];
  #awaitsPostHandle = false;
  #error: unknown;

  constructor(interceptors: readonly HandlerInterceptor[], reply: FastifyReply) {
    this.#interceptors = interceptors;
    this.#request = reply.request;
    this.#reply = reply;
  }

  /** False if the request has been answered. */
  enter(endings: RequestEndings): Promise<boolean> {
    endings.atEnd(this.#reply, () => this.#afterCompletion());
    const outcome = this.#preHandle();
    endings.waitFor(this.#reply, outcome);
    return outcome;
  }

  fail(error: unknown): void {
    this.#error ??= error;
    this.#awaitsPostHandle = false;
  }

  async postHandle(): Promise<void> {
    if (!this.#awaitsPostHandle) return;
    this.#awaitsPostHandle = false;
    const { handler } = this.#request.routeOptions.config;
    for (const interceptor of this.#passed.toReversed()) {
      const result = interceptor.postHandle?.(this.#request, this.#reply, handler);
      // reply.header() gives the reply, a thenable that would wait for this very hook.
      if (result !== this.#reply) await result;
    }
  }

  async #preHandle(): Promise<boolean> {
    const reply = this.#reply;
    const { handler } = this.#request.routeOptions.config;
    // reply.sent stays false for as long as an onSend hook is at work.
    let isAnswered = false;
    const send = reply.send.bind(reply);
    reply.send = (payload) => ((isAnswered = true), send(payload));
    for (const interceptor of this.#interceptors) {
      const result = interceptor.preHandle?.(this.#request, reply, handler);
      const verdict: unknown = result === reply ? undefined : await result;
      if (isAnswered || reply.sent) return false;
      if (verdict === false) {
        send();
        return false;
      }
      this.#passed.push(interceptor);
    }
    return (this.#awaitsPostHandle = true);
  }

  async #afterCompletion(): Promise<void> {
    const { handler } = this.#request.routeOptions.config;
    for (const interceptor of this.#passed.toReversed()) {
      try {
        await interceptor.afterCompletion?.(this.#request, this.#reply, handler, this.#error);
      } catch (err) {
        log.error(`${interceptor.constructor.name}.afterCompletion failed: ${messageOf(err)}`, { err });
      }
    }
  }
}
