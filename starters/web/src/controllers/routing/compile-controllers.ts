import { type ApplicationContext, type Class, Order, Ordered } from '@vernal/core';
import { describeClass, messageOf } from '@vernal/core/support';
import type { FastifyInstance } from 'fastify';
import { addBodyParsers } from '../binding/add-body-parsers.js';
import type { UploadLimits } from '../binding/read-multipart.js';
import { ControllerAdvice, ExceptionHandler } from '../decorators/controller-advice.js';
import { Controller } from '../decorators/controller.js';
import { createErrorHandler, type ErrorHandler } from '../errors/create-error-handler.js';
import { compileExceptionHandlers, type ExceptionHandlers } from '../errors/exception-handlers.js';
import { Mistakes } from '../http/mistakes.js';
import type { RouteHandler } from '../http/route-handler.js';
import type { ViewOptions } from '../results/compile-writer.js';
import { type CompiledRoute, compileRoute, placeOf, type Serve } from './compile-route.js';
import { explainMiss } from './explain-miss.js';
import { beanClasses, findRoutes } from './find-routes.js';
import { bodyKindOf, groupRoutes, type RouteGroup, serveGroup } from './group-routes.js';

export interface ControllerOptions extends ViewOptions {
  readonly uploads?: Partial<UploadLimits>;
}

export interface Controllers {
  readonly routes: readonly RouteHandler[];
  /** Also for Fastify's `frameworkErrors`. */
  readonly errorHandler: ErrorHandler;
  readonly notFoundHandler: Serve;
  /** Adds the routes to an instance that already has the context path as its prefix. */
  register(app: FastifyInstance): Promise<void>;
}

const MEGABYTE = 1024 * 1024;

/** Turns the context's controllers and advice into closures, or throws with every mistake in them. */
export async function compileControllers(
  context: ApplicationContext,
  options: ControllerOptions,
): Promise<Controllers> {
  const mistakes = new Mistakes();
  const routes = findRoutes(context, mistakes);
  const compiled: CompiledRoute[] = [];
  for (const handler of routes) {
    const route = await compileRoute(context, handler, options, mistakes);
    if (route) compiled.push(route);
  }
  const groups = groupRoutes(compiled, mistakes);
  const handleError = await compileErrorHandler(context, options, mistakes);
  mistakes.throwIfAny();
  const { contextPath = '' } = options;
  const { maxFileSize = MEGABYTE, maxRequestSize = 10 * MEGABYTE } = options.uploads ?? {};
  return {
    routes,
    errorHandler(error, request, reply) {
      // Fastify reads the body even when there is no route, but that is the lesser fault.
      const isMiss = request.is404 && /^FST_ERR_CTP_/.test(String((error as { code?: unknown } | null)?.code));
      return handleError(isMiss ? explainMiss(compiled, contextPath, reply) : error, request, reply);
    },
    notFoundHandler(request, reply) {
      const miss = explainMiss(compiled, contextPath, reply);
      reply.send(miss.status === 405 && request.method === 'OPTIONS' ? undefined : miss);
    },
    register: (app) => register(app, groups, { maxFileSize, maxRequestSize }),
  };
}

async function register(app: FastifyInstance, groups: readonly RouteGroup[], limits: UploadLimits): Promise<void> {
  const mistakes = new Mistakes();
  for (const kind of new Set(groups.map(bodyKindOf))) {
    await app.register(async (scope) => {
      addBodyParsers(scope, kind, limits);
      for (const group of groups.filter((each) => bodyKindOf(each) === kind)) {
        const { method, url } = group;
        const { handler } = group.routes[0]!;
        try {
          scope.route({ method, url, config: { handler }, handler: serveGroup(group) });
        } catch (error) {
          const message = `the router refuses ${method} ${handler.pattern}: ${messageOf(error)}`;
          mistakes.add(placeOf(handler), message, 'Change the path.');
        }
      }
    });
  }
  mistakes.throwIfAny();
}

async function compileErrorHandler(
  context: ApplicationContext,
  views: ViewOptions,
  mistakes: Mistakes,
): Promise<ErrorHandler> {
  const local = new Map<string | undefined, ExceptionHandlers>();
  const advice = [];
  for (const owner of beanClasses(context)) {
    const { bean, type } = owner;
    const [first] = ExceptionHandler.membersOf(type);
    if (!first) continue;
    const [scope] = ControllerAdvice.valuesOn(type);
    if (!scope && Controller.valuesOn(type).length === 0) {
      const message = 'it is an exception handler, but its class is neither a controller nor advice.';
      mistakes.add(
        `${describeClass(type)}, ${String(first.member)}()`,
        message,
        'Mark the class @RestControllerAdvice().',
      );
      continue;
    }
    const handlers = await compileExceptionHandlers(context, owner, views, mistakes);
    if (scope) advice.push({ handlers, only: scope.assignableTypes, order: await orderOf(context, owner) });
    else local.set(bean, handlers);
  }
  const ordered = advice.sort((a, b) => a.order - b.order);
  return createErrorHandler((route) => {
    const applicable = ordered.filter(
      ({ only }) =>
        !only || only.some((type) => route && (route.type === type || route.type.prototype instanceof type)),
    );
    return [local.get(route?.bean) ?? new Map(), ...applicable.map(({ handlers }) => handlers)];
  });
}

async function orderOf(context: ApplicationContext, { bean, type }: { bean: string; type: Class }): Promise<number> {
  if ('getOrder' in type.prototype) return (await context.getBeanAsync<Ordered>(bean)).getOrder();
  return Order.valuesOn(type)[0] ?? Ordered.LOWEST_PRECEDENCE;
}
