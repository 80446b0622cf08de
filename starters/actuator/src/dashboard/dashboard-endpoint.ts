import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointRequest, type EndpointResponse } from '../endpoints/endpoint.js';
import { cleanPath } from '../http/clean-path.js';
import { collectData } from './collect-data.js';
import { DashboardAssets } from './dashboard-assets.js';

const PATH_KEY = 'management.endpoints.web.path-mapping.dashboard';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const answer = (body: string, type: string): EndpointResponse => ({
  body,
  headers: { 'content-type': type, 'content-security-policy': POLICY, 'referrer-policy': 'no-referrer' },
});

/** The page with its data in it, and below that path the page's scripts and styles. */
export class DashboardEndpoint extends Endpoint {
  readonly id = 'dashboard';
  override readonly selectorName = 'file';
  readonly #context: ApplicationContext;
  readonly #assets = new DashboardAssets();

  constructor(context: ApplicationContext) {
    super();
    this.#context = context;
  }

  async read(request: EndpointRequest): Promise<EndpointResponse | undefined> {
    if (request.selector !== '') {
      const file = await this.#assets.file(request.selector);
      return file && answer(file.text, file.type);
    }
    const path = request.basePath + cleanPath(PATH_KEY, this.#context.environment.getProperty(PATH_KEY) ?? this.id);
    const page = await this.#assets.page(await collectData(this.#context, request), encodeURI(path));
    return answer(page, 'text/html; charset=utf-8');
  }
}
