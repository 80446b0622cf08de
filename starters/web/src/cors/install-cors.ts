import { bind, type Environment } from '@vernal/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { HTTPMethod } from 'find-my-way';
import { ResponseStatusError } from '../controllers/http/response-status-error.js';
import type { RouteHandler } from '../controllers/http/route-handler.js';
import { PathMatcher } from '../paths/path-matcher.js';
import { segmentsOf } from '../paths/segments-of.js';
import { CorsPolicy } from './cors-policy.js';
import { CorsProperties } from './cors-properties.js';
import { CrossOrigin } from './cross-origin.js';

type PolicyFinder = (request: FastifyRequest) => CorsPolicy | undefined;

/** Adds one hook, and only if there is a policy. As in Spring, a request that a policy refuses gets 403. */
export async function installCors(
  app: FastifyInstance,
  environment: Environment,
  routes: readonly RouteHandler[],
  contextPath: string,
): Promise<void> {
  const general = generalPolicy(environment, contextPath);
  const policies = new Map(routes.flatMap((route) => ownPolicy(route).map((own) => [keyOf(route), own] as const)));
  if (!general && policies.size === 0) return;
  const policyOf = (handler: RouteHandler | undefined): CorsPolicy | undefined =>
    handler && policies.get(keyOf(handler));
  const findTarget = await mirrorRoutes(app);

  app.addHook('onRequest', (request, reply, done) => {
    const { origin, 'access-control-request-method': method } = request.headers;
    const isPreflight = request.method === 'OPTIONS' && origin !== undefined && method !== undefined;
    const handler = isPreflight ? findTarget(method, request.url) : request.routeOptions.config.handler;
    const policy = policyOf(handler) ?? general?.(request);
    if (!policy && !isPreflight) return done();
    reply.header(
      'vary',
      isPreflight ? 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers' : 'Origin',
    );
    if (origin === undefined || (!isPreflight && origin === `${request.protocol}://${request.host}`)) return done();
    const headers = isPreflight
      ? policy?.preflightHeadersFor(origin, method, request.headers['access-control-request-headers'])
      : policy?.headersFor(origin, request.method);
    if (!headers) return done(new ResponseStatusError(403, 'This cross-origin request is not allowed.'));
    reply.headers(headers);
    if (isPreflight) reply.send();
    else done();
  });
}

const keyOf = ({ bean, method }: RouteHandler): string => `${bean}.${method}`;

function ownPolicy({ type, method }: RouteHandler): CorsPolicy[] {
  const given = [...CrossOrigin.valuesOn(type), ...CrossOrigin.valuesOn(type, method)];
  if (given.length === 0) return [];
  const options = given.reduce((merged, each) => ({ ...merged, ...each }));
  return [new CorsPolicy(options, `@CrossOrigin on ${type.name}.${method}`)];
}

function generalPolicy(environment: Environment, contextPath: string): PolicyFinder | undefined {
  const cors = bind(environment, 'spring.web.cors', CorsProperties);
  if (cors.allowedOrigins.length + cors.allowedOriginPatterns.length === 0) return undefined;
  // As in Spring Boot, a bare number is seconds here.
  const isSeconds = /^\d+$/.test(environment.getProperty('spring.web.cors.max-age', ''));
  const options = {
    ...cors,
    origins: cors.allowedOrigins,
    originPatterns: cors.allowedOriginPatterns,
    methods: cors.allowedMethods,
    maxAge: isSeconds ? cors.maxAge : Math.floor(cors.maxAge / 1000),
  };
  const policy = new CorsPolicy(options, 'spring.web.cors');
  const matchers = cors.pathPatterns.map((pattern) => new PathMatcher(pattern, 'spring.web.cors.path-patterns'));
  if (cors.pathPatterns.includes('/**')) return () => policy;
  return (request) => {
    const segments = segmentsOf(request.url, contextPath).filter(Boolean);
    return matchers.some((matcher) => matcher.matches(segments)) ? policy : undefined;
  };
}

/** A preflight asks about another method's route, and Fastify's own findRoute does not give a route's config. */
async function mirrorRoutes(app: FastifyInstance): Promise<(method: string, url: string) => RouteHandler | undefined> {
  const { default: createRouter } = await import('find-my-way');
  const router = createRouter({ maxParamLength: Number.MAX_SAFE_INTEGER, allowUnsafeRegex: true });
  app.addHook('onRoute', ({ method, url, routePath, config }) => {
    // Below a prefix, Fastify serves `/` with and without the slash but reports only one.
    const urls = routePath === '' && !url.endsWith('/') ? [url, `${url}/`] : [url];
    for (const verb of [method].flat() as HTTPMethod[])
      for (const each of urls) if (!router.hasRoute(verb, each)) router.on(verb, each, () => {}, config?.handler);
  });
  return (method, url) => {
    if (!/^[A-Z]+$/.test(method)) return undefined;
    return (router.find(method as HTTPMethod, url)?.store ?? undefined) as RouteHandler | undefined;
  };
}
