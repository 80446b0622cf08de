import type { ApplicationContext } from '@vernal/core';
import { describeClass, getLogger } from '@vernal/core/support';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type BodyKind, compileArguments } from '../binding/compile-arguments.js';
import type { Mistakes } from '../http/mistakes.js';
import type { RouteHandler } from '../http/route-handler.js';
import { compileCall } from '../results/compile-call.js';
import { compileWriter, type ViewOptions } from '../results/compile-writer.js';
import { untilSent } from '../results/until-sent.js';
import { type ParsedPath, parsePath } from './parse-path.js';

/** Gives a promise while work goes on, for which a shutdown waits even if the client has left. */
export type Serve = (request: FastifyRequest, reply: FastifyReply) => void | PromiseLike<unknown>;

export interface CompiledRoute {
  readonly handler: RouteHandler;
  readonly path: ParsedPath;
  readonly bodyKind: BodyKind;
  readonly serve: Serve;
}

export const placeOf = ({ type, method }: RouteHandler): string => `${describeClass(type)}, ${method}()`;

export async function compileRoute(
  context: ApplicationContext,
  handler: RouteHandler,
  views: ViewOptions,
  mistakes: Mistakes,
): Promise<CompiledRoute | undefined> {
  const place = (): string => placeOf(handler);
  const path = mistakes.attempt(place, () => parsePath(handler.pattern));
  const write = mistakes.attempt(place, () => compileWriter(handler.type, handler.method, handler.produces, views));
  if (!path) return undefined;
  const { resolve, count, takesReply, bodyKind } = compileArguments(handler, path.variables, mistakes);
  if (!write) return undefined;
  const call = await compileCall(context, handler, write, takesReply);
  const { filled } = path;

  const run = (request: FastifyRequest, reply: FastifyReply): void | PromiseLike<void> => {
    if (count === 0) return call([], reply);
    const args = resolve(request, reply);
    return Array.isArray(args) ? call(args, reply) : args.then((values) => call(values, reply));
  };
  const serve: Serve = (request, reply) => {
    for (const key of filled)
      if ((request.params as Record<string, string>)[key] === '') return void reply.callNotFound();
    try {
      return run(request, reply)?.then(
        () => untilSent(reply),
        (error: unknown) => (fail(error, reply), untilSent(reply)),
      );
    } catch (error) {
      fail(error, reply);
    }
  };
  return { handler, path, bodyKind, serve };
}

function fail(thrown: unknown, reply: FastifyReply): void {
  // Anything but an Error would be sent as a body.
  const error =
    thrown instanceof Error ? thrown : new Error('A controller threw what is not an Error.', { cause: thrown });
  if (!reply.sent) return void reply.send(error);
  getLogger('vernal.web').error(
    `${reply.request.method} ${reply.request.routeOptions.url} failed after it had answered`,
    { err: error },
  );
}
