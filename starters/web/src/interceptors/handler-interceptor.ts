import type { FastifyReply, FastifyRequest } from 'fastify';
import type { RouteHandler } from '../controllers/http/route-handler.js';

/**
 * Runs around the handlers, plugin routes and static files on its paths. Declare it as a bean; `@Order` ranks it.
 * `handler` is undefined where no controller answers.
 *
 * @example
 * @Component()
 * export class AdminOnly extends HandlerInterceptor {
 *   override readonly pathPatterns = ['/admin/**'];
 *   override preHandle(request: FastifyRequest): void {
 *     if (!request.headers.authorization) throw new ResponseStatusError(401);
 *   }
 * }
 */
export abstract class HandlerInterceptor {
  /** Without the context path. */
  readonly pathPatterns: readonly string[] = ['/**'];
  readonly excludePathPatterns: readonly string[] = [];

  /** Returning `false`, sending a reply or throwing ends the request here. */
  preHandle?(request: FastifyRequest, reply: FastifyReply, handler: RouteHandler | undefined): unknown;
  /** After a handler that did not throw, while headers can still be set. */
  postHandle?(request: FastifyRequest, reply: FastifyReply, handler: RouteHandler | undefined): unknown;
  /** At the end of each request that this interceptor let through. */
  afterCompletion?(
    request: FastifyRequest,
    reply: FastifyReply,
    handler: RouteHandler | undefined,
    error: unknown,
  ): unknown;
}
