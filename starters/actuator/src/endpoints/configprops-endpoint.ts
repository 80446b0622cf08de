import { type ApplicationContext, inspectBean } from '@vernal/core';
import { sanitize } from '../secrets/sanitize.js';
import type { ConfigpropsDescriptor, PropertiesBeanDescriptor } from './descriptors.js';
import { Endpoint, type EndpointRequest } from './endpoint.js';
import { ValueDisplay } from './value-display.js';

export class ConfigpropsEndpoint extends Endpoint {
  readonly id = 'configprops';
  override readonly selectorName = 'prefix';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  read({ selector }: EndpointRequest): { body: ConfigpropsDescriptor } | undefined {
    const { context } = this;
    const display = new ValueDisplay(context, this.id);
    const beans = new Map<string, PropertiesBeanDescriptor>();
    for (const name of context.getBeanDefinitionNames()) {
      const bean = inspectBean(context, name);
      const prefix = bean?.propertiesPrefix();
      if (prefix === undefined || !prefix.startsWith(selector)) continue;
      const written = prefix ? context.environment.listProperties(prefix).filter((each) => !each.overridden) : [];
      const inputs = Object.entries(display.describeAll(written)).map(([key, input]) => [
        key.startsWith(`${prefix}.`) ? key.slice(prefix.length + 1) : key,
        input,
      ]);
      const properties = sanitize(bean?.instance ?? {}, display.secrets, { prefix, maskAll: display.maskAll });
      beans.set(name, { prefix, properties, inputs: Object.fromEntries(inputs) });
    }
    if (selector !== '' && beans.size === 0) return undefined;
    return { body: { contexts: { application: { beans: Object.fromEntries(beans) } } } };
  }
}
