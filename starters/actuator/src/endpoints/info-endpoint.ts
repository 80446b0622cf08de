import fs from 'node:fs';
import path from 'node:path';
import { type ApplicationContext, bind } from '@vernal/core';
import { sanitize } from '../secrets/sanitize.js';
import { Secrets } from '../secrets/secrets.js';
import type { ManagementProperties } from '../settings/management-properties.js';
import { Endpoint, type EndpointResponse } from './endpoint.js';
import type { InfoBuilder, InfoContributor } from './info-contributor.js';

export class InfoEndpoint extends Endpoint {
  readonly id = 'info';
  readonly #context: ApplicationContext;
  readonly #contributors: readonly InfoContributor[];
  readonly #fixed: object;

  constructor(context: ApplicationContext, { info }: ManagementProperties, contributors: readonly InfoContributor[]) {
    super();
    this.#context = context;
    this.#contributors = contributors;
    const written = info.env.enabled ? bind(context.environment, 'info', Object) : undefined;
    const own: { build?: object } = typeof written === 'object' && written !== null ? written : {};
    const build = info.build.enabled ? readPackage(context.root) : undefined;
    this.#fixed = { ...own, build: typeof own.build === 'object' ? { ...build, ...own.build } : (own.build ?? build) };
  }

  async read(): Promise<EndpointResponse> {
    const details = new Map<string, unknown>(Object.entries(this.#fixed));
    const builder: InfoBuilder = {
      withDetail(name, value) {
        details.set(name, value);
        return builder;
      },
    };
    for (const contributor of this.#contributors) await contributor.contribute(builder);
    return { body: sanitize(details, new Secrets(this.#context), { prefix: 'info' }) };
  }
}

function readPackage(root: string): object | undefined {
  const file = path.join(root, 'package.json');
  if (!fs.existsSync(file)) return undefined;
  const { name, version } = JSON.parse(fs.readFileSync(file, 'utf8').trim()) as Record<string, unknown>;
  return { name, version };
}
