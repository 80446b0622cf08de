import { STATUS_CODES } from 'node:http';
import { unescape } from 'node:querystring';
import { getLogger } from '@vernal/core';
import { stringifyJson } from '@vernal/core/support';
import type { Endpoint, EndpointRequest, EndpointResponse } from '../endpoints/endpoint.js';

const log = getLogger('vernal.actuator');

export interface HttpRequest {
  /** As it was sent, with any query. */
  readonly url: string;
  readonly headers: EndpointRequest['headers'];
  /** Such as `http://shop:8080`, for the links. */
  readonly origin: string;
  /** What comes before the base path, such as the context path. */
  readonly prefix: string;
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Buffer;
}

/** Answers requests for the exposed endpoints, on whichever server they arrive. */
export class EndpointRouter {
  constructor(
    /** Without a final slash, so empty for the root. */
    readonly basePath: string,
    /** By path below the base path. */
    readonly endpoints: ReadonlyMap<string, Endpoint>,
    readonly listsLinks: boolean,
  ) {}

  /** In Fastify's notation, without the context path. */
  get routes(): string[] {
    const routes = [...this.endpoints].flatMap(([path, { selectorName }]) =>
      (selectorName ? ['', '/*'] : ['']).map((rest) => `${this.basePath}/${path}${rest}`),
    );
    return this.listsLinks ? [this.basePath, ...routes] : routes;
  }

  async answer(request: HttpRequest): Promise<HttpAnswer> {
    try {
      return encode((await this.#read(request)) ?? problem(404));
    } catch (error) {
      log.error(`The actuator could not answer ${request.url.split('?')[0]}.`, { err: error });
      return encode(problem(500));
    }
  }

  #read({ url, headers, origin, prefix }: HttpRequest): ReturnType<Endpoint['read']> {
    const basePath = prefix + this.basePath;
    const path = unescape(url.split('?')[0] ?? '').replace(/\/$/, '');
    if (path === basePath) return this.listsLinks ? { body: { _links: this.#links(origin + basePath) } } : undefined;
    const exposed = [...this.endpoints.values()].map(({ id }) => id);
    for (const [own, endpoint] of this.endpoints) {
      const start = `${basePath}/${own}`;
      if (path === start || (endpoint.selectorName && path.startsWith(`${start}/`)))
        return endpoint.read({ selector: path.slice(start.length + 1), basePath, exposed, headers });
    }
    return undefined;
  }

  #links(base: string): object {
    const links = new Map([['self', { href: base, templated: false }]]);
    for (const [path, { id, selectorName }] of this.endpoints) {
      links.set(id, { href: `${base}/${path}`, templated: false });
      if (!selectorName) continue;
      links.set(`${id}-${selectorName.replace('*', '')}`, {
        href: `${base}/${path}/{${selectorName}}`,
        templated: true,
      });
    }
    return Object.fromEntries(links);
  }
}

export function problem(status: number, headers: Record<string, string> = {}): EndpointResponse {
  const body = { type: 'about:blank', title: STATUS_CODES[status], status };
  return { status, body, headers: { 'content-type': 'application/problem+json', ...headers } };
}

export function encode({ body, status = 200, headers }: EndpointResponse): HttpAnswer {
  const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
  const type = `${isRaw ? 'text/plain' : 'application/json'}; charset=utf-8`;
  return {
    status,
    headers: { 'content-type': type, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', ...headers },
    body: isRaw ? body : stringifyJson(body, { bigint: 'string', buffer: 'base64' }),
  };
}
