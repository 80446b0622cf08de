import type { BodyKind } from '../binding/compile-arguments.js';
import { covers, essenceOf, qualityOf } from '../http/media-types.js';
import type { Mistakes } from '../http/mistakes.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import type { RequestMethod, RouteHandler } from '../http/route-handler.js';
import { type CompiledRoute, placeOf, type Serve } from './compile-route.js';
import { ANY_METHOD } from './find-routes.js';

/** The routes on one method and URL, which differ in what they consume or produce. */
export interface RouteGroup {
  readonly method: RequestMethod;
  readonly url: string;
  readonly routes: CompiledRoute[];
}

export function groupRoutes(routes: readonly CompiledRoute[], mistakes: Mistakes): RouteGroup[] {
  const groups = new Map<string, RouteGroup>();
  const claims = routes.flatMap((route) =>
    route.path.urls.flatMap((url, index, urls) => {
      // A wildcard's bare prefix, and a mapping with no method, give way to what is more exact.
      const vagueness = (index < urls.length - 1 ? 2 : 0) + (route.handler.httpMethods === ANY_METHOD ? 1 : 0);
      return route.handler.httpMethods.map((method) => ({ route, url, method, vagueness }));
    }),
  );
  const holders = new Map<string, number>();
  for (const { route, url, method, vagueness } of claims.sort((a, b) => a.vagueness - b.vagueness)) {
    const key = `${method} ${url.replace(/(?<![:?]):\w+/g, ':')}`;
    if (vagueness > (holders.get(key) ?? vagueness)) continue;
    holders.set(key, vagueness);
    const group = groups.get(key) ?? { method, url, routes: [] };
    groups.set(key, group);
    const rival = group.routes.find(({ handler }) => url !== group.url || isSame(handler, route.handler));
    if (!rival) group.routes.push(route);
    else {
      const verb = route.handler.httpMethods === ANY_METHOD ? '' : `${method} `;
      mistakes.add(
        placeOf(route.handler),
        `${verb}${route.handler.pattern} is mapped by ${placeOf(rival.handler)} too.`,
        'Give two methods different paths or HTTP methods, or the very same path with different consumes or produces.',
      );
    }
  }
  // Fastify adds HEAD to a GET unless it is there already.
  return [...groups.values()].sort((a, b) => Number(b.method === 'HEAD') - Number(a.method === 'HEAD'));
}

function isSame(a: RouteHandler, b: RouteHandler): boolean {
  const overlap = (left: readonly string[], right: readonly string[]): boolean =>
    left.length + right.length === 0 || left.some((type) => right.map(essenceOf).includes(essenceOf(type)));
  return overlap(a.consumes, b.consumes) && overlap(a.produces, b.produces);
}

export function bodyKindOf({ routes }: RouteGroup): BodyKind {
  if (routes.every(({ bodyKind }) => bodyKind === 'raw')) return 'raw';
  return routes.some(({ bodyKind }) => bodyKind === 'multipart') ? 'multipart' : 'parsed';
}

/** A lone route with no conditions is served directly. */
export function serveGroup({ routes, method }: RouteGroup): Serve {
  const candidates = routes
    .map(({ serve, handler }) => ({
      serve,
      consumes: handler.consumes.map(essenceOf),
      produces: handler.produces.map(essenceOf),
    }))
    .sort((a, b) => Math.sign(b.consumes.length) - Math.sign(a.consumes.length));
  if (candidates.every(({ consumes, produces }) => consumes.length + produces.length === 0)) return routes[0]!.serve;
  const isBodiless = method === 'GET' || method === 'HEAD' || method === 'DELETE';
  return (request, reply) => {
    const type = essenceOf(request.headers['content-type']);
    const takers = candidates.filter(
      ({ consumes }) => consumes.length === 0 || (!type && isBodiless) || consumes.some((range) => covers(range, type)),
    );
    if (takers.length === 0) {
      const accept = candidates.flatMap(({ consumes }) => consumes).join(', ');
      throw new ResponseStatusError(415, `Send ${accept}.`, { headers: { accept } });
    }
    const qualities = takers.map(({ produces }) =>
      produces.length === 0
        ? Number.MIN_VALUE
        : Math.max(...produces.map((offer) => qualityOf(request.headers.accept, offer))),
    );
    const best = Math.max(...qualities);
    if (!(best > 0))
      throw new ResponseStatusError(406, `Accept ${takers.flatMap(({ produces }) => produces).join(', ')}.`);
    return takers[qualities.indexOf(best)]!.serve(request, reply);
  };
}
