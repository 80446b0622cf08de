import { type ApplicationContext, bind } from '@vernal/core';
import { Endpoint, type EndpointRequest, type EndpointResponse } from '../endpoints/endpoint.js';
import { sanitize } from '../secrets/sanitize.js';
import { Secrets } from '../secrets/secrets.js';
import { HealthEndpointProperties } from '../settings/endpoint-properties.js';
import { HealthContributors } from './health-contributors.js';
import { HealthGroup } from './health-group.js';
import type { HealthIndicator } from './health-indicator.js';
import { readGroups } from './read-groups.js';
import { runCheck } from './run-check.js';

interface Report {
  readonly status: string;
  readonly details?: unknown;
  readonly components?: Record<string, Report>;
}

interface Result {
  readonly path: readonly string[];
  readonly report: Report;
}

export class HealthEndpoint extends Endpoint {
  readonly id = 'health';
  override readonly selectorName = '*path';
  readonly #context: ApplicationContext;
  readonly #timeout: number;
  readonly #contributors: HealthContributors;
  readonly #all: HealthGroup;
  readonly #groups: ReadonlyMap<string, HealthGroup>;

  constructor(context: ApplicationContext, indicators: ReadonlyMap<string, HealthIndicator>) {
    super();
    const properties = bind(context.environment, 'management.endpoint.health', HealthEndpointProperties);
    this.#context = context;
    this.#timeout = properties.timeout;
    this.#contributors = new HealthContributors(context, indicators, properties.timeout);
    this.#all = new HealthGroup(properties);
    this.#groups = readGroups(properties, this.#contributors.ids);
  }

  async read({ selector }: EndpointRequest): Promise<EndpointResponse | undefined> {
    const path = selector.split('/').filter(Boolean);
    const group = this.#groups.get(path[0] ?? '') ?? this.#all;
    if (group !== this.#all) path.shift();
    if (path.length > 0 && !group.showsComponents) return undefined;

    const results = await this.#check(group, path);
    if (path.length > 0 && results.length === 0) return undefined;
    const report = combine(group, results);
    const groups = selector === '' && this.#groups.size > 0 ? [...this.#groups.keys()].sort() : undefined;
    const body = { ...(group.showsComponents ? report : { status: report.status }), groups };
    return { status: group.httpStatusOf(report.status), body };
  }

  #check(group: HealthGroup, below: readonly string[]): Promise<Result[]> {
    const secrets = group.showsDetails ? new Secrets(this.#context) : undefined;
    const chosen = this.#contributors
      .current()
      .filter(([id]) => group.has(id) && below.every((name, index) => id.split('/')[index] === name));
    return Promise.all(
      chosen.map(async ([id, indicator]) => {
        const { status, details } = await runCheck(indicator, this.#timeout);
        const shown = secrets && Object.keys(details ?? {}).length > 0 ? sanitize(details, secrets) : undefined;
        return { path: id.split('/').slice(below.length), report: { status, details: shown } };
      }),
    );
  }
}

function combine(group: HealthGroup, results: readonly Result[]): Report {
  const leaf = results.find(({ path }) => path.length === 0);
  if (leaf) return leaf.report;
  const components = [...new Set(results.map(({ path }) => path[0] ?? ''))].sort().map((name) => {
    const own = results.filter(({ path }) => path[0] === name).map((each) => ({ ...each, path: each.path.slice(1) }));
    return [name, combine(group, own)] as const;
  });
  const status = group.aggregate(components.map(([, report]) => report.status));
  return { status, components: Object.fromEntries(components) };
}
