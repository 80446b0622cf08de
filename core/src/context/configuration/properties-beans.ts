import type { BeanFinisher } from '../../beans/creation/state/creation-context.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import {
  configurationPropertiesOf,
  type ConfigurationPropertiesOptions,
} from '../../binding/configuration-properties.js';
import { bind } from '../../binding/index.js';
import type { Environment } from '../../environment/index.js';
import type { AbstractClass, Class } from '../../reflection/index.js';

/** The `@ConfigurationProperties` of a bean: on its @Bean method, else on its class. */
export function propertiesOptionsOf(
  registry: RecordRegistry,
  record: BeanRecord,
  type = record.class,
): ConfigurationPropertiesOptions | undefined {
  const { factoryMethod, factoryBean, factoryClass } = record.definition;
  const owner = factoryBean === undefined ? factoryClass : registry.find(factoryBean)?.class;
  return (owner && configurationPropertiesOf(owner, factoryMethod)) ?? (type && configurationPropertiesOf(type));
}

export function propertiesBinder(
  environment: Environment,
  registry: RecordRegistry,
  type: AbstractClass,
  record: BeanRecord,
): BeanFinisher | undefined {
  const options = propertiesOptionsOf(registry, record, type);
  if (!options) return undefined;
  // Read only if some key turns out to be unknown.
  const otherPrefixes = {
    *[Symbol.iterator]() {
      for (const other of registry.records()) {
        const prefix = other === record ? undefined : propertiesOptionsOf(registry, other)?.prefix;
        if (prefix !== undefined) yield other.class ? { prefix, type: other.class as Class } : prefix;
      }
    },
  };
  return (bean) => void bind(environment, options.prefix, bean, { ...options, otherPrefixes });
}
