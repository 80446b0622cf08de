import path from 'node:path';
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { PathMatcher } from '../paths/path-matcher.js';
import { segmentsOf } from '../paths/segments-of.js';
import type { RequestEndings } from '../requests/request-endings.js';
import type { HandlerInterceptor } from './handler-interceptor.js';
import { InterceptorChain } from './interceptor-chain.js';

type Segments = readonly string[];

interface Mapped {
  readonly interceptor: HandlerInterceptor;
  readonly includes: readonly PathMatcher[];
  readonly excludes: readonly PathMatcher[];
}

const FORM = /^\s*(application\/x-www-form-urlencoded|multipart\/)/i;

/** Decides which interceptors a route has. A route that has none gets no hook. */
export class Interceptors {
  readonly #mapped: readonly Mapped[];
  readonly #contextPath: string;
  readonly #endings: RequestEndings;
  readonly #chains = new WeakMap<FastifyRequest, InterceptorChain>();

  constructor(beans: ReadonlyMap<string, HandlerInterceptor>, contextPath: string, endings: RequestEndings) {
    this.#mapped = [...beans].map(([name, interceptor]) => {
      const compile = (pattern: string): PathMatcher => new PathMatcher(pattern, `The interceptor '${name}'`);
      const { pathPatterns, excludePathPatterns } = interceptor;
      return { interceptor, includes: pathPatterns.map(compile), excludes: excludePathPatterns.map(compile) };
    });
    this.#contextPath = contextPath;
    this.#endings = endings;
  }

  /** For a file, under each name that it goes by. */
  chainFor(paths: readonly Segments[], reply: FastifyReply): InterceptorChain | undefined {
    const interceptors = select(this.#mapped, paths);
    return interceptors.length > 0 ? new InterceptorChain(interceptors, reply) : undefined;
  }

  addTo(route: RouteOptions): void {
    const choose = this.#chooserFor(route.url);
    if (!choose) return;
    // A form is read first, so that its fields can be checked. Any other body is read only once the request may pass.
    const hook =
      (forForms: boolean) => (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => {
        if (this.#chains.has(request) || (!forForms && FORM.test(request.headers['content-type'] ?? ''))) return done();
        const chain = new InterceptorChain(choose(request), reply);
        this.#chains.set(request, chain);
        chain.enter(this.#endings).then(
          (mayPass) => mayPass && done(),
          // To done(), a falsy value would mean success.
          (error: unknown) => done(error instanceof Error ? error : new Error('preHandle failed.', { cause: error })),
        );
      };
    route.onRequest = [route.onRequest ?? [], hook(false)].flat();
    route.preValidation = [route.preValidation ?? [], hook(true)].flat();
    const onSend = async (request: FastifyRequest): Promise<void> => this.#chains.get(request)?.postHandle();
    route.onSend = [onSend, route.onSend ?? []].flat();
    const onError = (request: FastifyRequest, _reply: FastifyReply, error: unknown, done: () => void): void => {
      this.#chains.get(request)?.fail(error);
      done();
    };
    route.onError = [onError, route.onError ?? []].flat();
  }

  /** The route's own text decides, however the URL spells it. The URL only fills in what the route leaves open. */
  #chooserFor(url: string): ((request: FastifyRequest) => HandlerInterceptor[]) | undefined {
    const segments = url.split('/').slice(this.#contextPath.split('/').length);
    const open = segments.findIndex((segment) => /[:*]/.test(segment));
    if (open < 0) {
      const interceptors = select(this.#mapped, [segments]);
      return interceptors.length > 0 ? () => interceptors : undefined;
    }
    const fixed = segments.slice(0, open);
    const possible = this.#mapped.filter(({ includes }) => includes.some((each) => each.mayMatchBelow(fixed)));
    if (possible.length === 0) return undefined;
    return (request) => {
      const rest = segmentsOf(request.url, this.#contextPath).slice(open);
      // A handler may take `a%2Fb` for one segment or for two, and may resolve dots. It is intercepted if either is.
      const resolved = path.posix.join('/', ...fixed, ...rest).split('/');
      // An empty variable still counts as a segment.
      return select(possible, [[...fixed, ...rest.map((each) => each || ' ')], resolved]);
    };
  }
}

function select(mapped: readonly Mapped[], readings: readonly Segments[]): HandlerInterceptor[] {
  const paths = readings.map((segments) => segments.filter(Boolean));
  const applies = ({ includes, excludes }: Mapped): boolean =>
    paths.some((each) => includes.some((one) => one.matches(each)) && !excludes.some((one) => one.matches(each)));
  return mapped.filter(applies).map(({ interceptor }) => interceptor);
}
