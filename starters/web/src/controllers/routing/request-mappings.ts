import type { ApplicationContext } from '@vernal/core';
import { Mistakes } from '../http/mistakes.js';
import type { RouteHandler } from '../http/route-handler.js';
import { findRoutes } from './find-routes.js';

/** The routes of the application's controllers. Inject it to list them. */
export class RequestMappings {
  readonly #context: ApplicationContext;
  #routes: readonly RouteHandler[] | undefined;

  constructor(context: ApplicationContext) {
    this.#context = context;
  }

  get routes(): readonly RouteHandler[] {
    return (this.#routes ??= findRoutes(this.#context, new Mistakes()));
  }
}
