import { type ApplicationContext, inspectBean } from '@vernal/core';
import type { BeanDescriptor, BeansDescriptor } from './descriptors.js';
import { Endpoint } from './endpoint.js';

export class BeansEndpoint extends Endpoint {
  readonly id = 'beans';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  read(): { body: BeansDescriptor } {
    const { context } = this;
    const beans = new Map<string, BeanDescriptor>();
    for (const name of context.getBeanDefinitionNames()) {
      const bean = inspectBean(context, name);
      if (!bean) continue;
      beans.set(name, {
        aliases: context.getAliases(name),
        scope: bean.scope,
        type: context.getType(name)?.name ?? null,
        resource: bean.describeSource(),
        dependencies: context.getDependenciesForBean(name),
      });
    }
    return { body: { contexts: { application: { beans: Object.fromEntries(beans) } } } };
  }
}
