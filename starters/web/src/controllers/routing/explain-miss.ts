import type { FastifyReply, FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import type { CompiledRoute } from './compile-route.js';

/** Explains a request that no route took: a 404, or a 405 (with `Allow` set) when the path has other methods. */
export function explainMiss(
  routes: readonly CompiledRoute[],
  contextPath: string,
  reply: FastifyReply,
): ResponseStatusError {
  const { request } = reply;
  const path = pathOf(request, contextPath);
  const methods = new Set<string>(
    routes.flatMap((route) => (path && route.path.matcher.test(path) ? route.handler.httpMethods : [])),
  );
  if (methods.has('GET')) methods.add('HEAD');
  if (methods.size === 0 || methods.has(request.method))
    return new ResponseStatusError(404, 'There is nothing at this path.');
  const allow = [...methods.add('OPTIONS')].join(', ');
  reply.header('allow', allow);
  return new ResponseStatusError(405, `This path allows ${allow}.`);
}

function pathOf({ url }: FastifyRequest, contextPath: string): string | undefined {
  try {
    const full = decodeURI(url.split('?', 1)[0]!);
    return full.startsWith(contextPath) ? full.slice(contextPath.length) || '/' : undefined;
  } catch {
    return undefined;
  }
}
