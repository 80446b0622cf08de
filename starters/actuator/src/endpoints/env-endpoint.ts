import type { ApplicationContext } from '@vernal/core';
import type { EnvDescriptor } from './descriptors.js';
import { Endpoint, type EndpointRequest, type EndpointResponse } from './endpoint.js';
import { ValueDisplay } from './value-display.js';

const plain = (key: string): string => key.toLowerCase().replace(/[-_.[\]]/g, '');

export class EnvEndpoint extends Endpoint {
  readonly id = 'env';
  override readonly selectorName = 'toMatch';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  read({ selector }: EndpointRequest): EndpointResponse | undefined {
    const { environment } = this.context;
    const { activeProfiles, defaultProfiles } = environment;
    const display = new ValueDisplay(this.context, this.id);
    const names = [...environment.propertySources].map(({ name }) => name);
    const all = environment.listProperties();
    if (selector === '') {
      const propertySources = names.map((name) => ({
        name,
        properties: display.describeAll(all.filter(({ source }) => source === name)),
      }));
      return { body: { activeProfiles, defaultProfiles, propertySources } satisfies EnvDescriptor };
    }

    const found = all.filter(({ key }) => plain(key) === plain(selector));
    const winner = found.find(({ overridden }) => !overridden) ?? found[0];
    if (!winner) return undefined;
    const propertySources = names.map((name) => {
      const property = found.find(({ source }) => source === name);
      return { name, property: property && display.describe(property) };
    });
    const property = { source: winner.source, value: display.describe(winner).value };
    return { body: { property, activeProfiles, defaultProfiles, propertySources } };
  }
}
