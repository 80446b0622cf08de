import type { Class } from '@vernal/core';
import type { FastifyRequest } from 'fastify';

export type RequestMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** A controller's method on one path. A request finds its own at `request.routeOptions.config.handler`. */
export interface RouteHandler {
  /** The bean's name. */
  readonly bean: string;
  readonly type: Class;
  /** The name of the controller's method. */
  readonly method: string;
  /** As written, without the context path: `/books/{id}`. */
  readonly pattern: string;
  readonly httpMethods: readonly RequestMethod[];
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
}

/** Makes the HTML of a view. */
export type ViewRenderer = (
  view: string,
  model: Record<string, unknown>,
  request: FastifyRequest,
) => string | Promise<string>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Absent on routes that are not a controller's. */
    handler?: RouteHandler;
  }
}
