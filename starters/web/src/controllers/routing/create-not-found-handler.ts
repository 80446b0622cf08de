import { ResponseStatusError } from '../http/response-status-error.js';
import type { CompiledRoute, Serve } from './compile-route.js';

/** Answers 404, or 405 when the path has other methods. Both pass through the exception handlers. */
export function createNotFoundHandler(routes: readonly CompiledRoute[], contextPath: string): Serve {
  return (request, reply) => {
    const full = decoded(request.url.split('?', 1)[0]!);
    const path = full.startsWith(contextPath) ? full.slice(contextPath.length) || '/' : '';
    const methods = new Set<string>(
      routes.flatMap((route) => (path && route.path.matcher.test(path) ? route.handler.httpMethods : [])),
    );
    if (methods.has('GET')) methods.add('HEAD');
    if (methods.size === 0 || methods.has(request.method)) {
      return void reply.send(new ResponseStatusError(404, 'There is nothing at this path.'));
    }
    const allow = [...methods.add('OPTIONS')].join(', ');
    reply.header('allow', allow);
    reply.send(request.method === 'OPTIONS' ? undefined : new ResponseStatusError(405, `This path allows ${allow}.`));
  };
}

function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
