import type { ApplicationContext } from './application-context.js';
import { factoryOf } from './bean-container.js';
import { propertiesOptionsOf } from './configuration/properties-beans.js';

export interface BeanInspection {
  readonly scope: string;
  /** The singleton, if it has been created. */
  readonly instance: unknown;
  /** Where it was defined. */
  describeSource(): string;
  /** The prefix of its `@ConfigurationProperties`, if it has one. */
  propertiesPrefix(): string | undefined;
}

/** What a context knows of a bean, for tools that report on it. Creates nothing. A template definition is no bean. */
export function inspectBean(context: ApplicationContext, name: string): BeanInspection | undefined {
  const { registry } = factoryOf(context);
  const record = registry.find(name);
  if (!record || record.definition.abstract) return undefined;
  const instance = record.isCreated ? record.instance : undefined;
  const actualClass = (): typeof record.class => (instance ? Object.getPrototypeOf(instance)?.constructor : undefined);
  return {
    scope: record.scope,
    instance,
    describeSource: () => record.describe(),
    propertiesPrefix: () => propertiesOptionsOf(registry, record, record.class ?? actualClass())?.prefix,
  };
}
