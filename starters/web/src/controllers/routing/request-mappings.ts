import type { ApplicationContext } from '@vernal/core';
import { Mistakes } from '../http/mistakes.js';
import type { RouteHandler } from '../http/route-handler.js';
import { findRoutes } from './find-routes.js';
import { warnOfLostRoutes } from './warn-of-lost-routes.js';

/** The routes of the application's controllers. Inject it to list them. */
export class RequestMappings {
  readonly #context: ApplicationContext;
  #routes: readonly RouteHandler[] | undefined;

  /** @internal */
  constructor(context: ApplicationContext) {
    this.#context = context;
  }

  /** @internal With no route there may be no server to report a mapping on a class that is no controller. */
  afterSingletonsInstantiated(): void {
    const mistakes = new Mistakes();
    this.#routes = findRoutes(this.#context, mistakes);
    if (this.#routes.length === 0) mistakes.throwIfAny();
    warnOfLostRoutes(this.#context);
  }

  get routes(): readonly RouteHandler[] {
    return (this.#routes ??= findRoutes(this.#context, new Mistakes()));
  }
}
