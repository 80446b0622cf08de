import { type ApplicationContext, bind, type ListedProperty, maskSecrets } from '@vernal/core';
import { MASK } from '../secrets/secret-keys.js';
import { Secrets } from '../secrets/secrets.js';
import { ValuesEndpointProperties } from '../settings/endpoint-properties.js';
import type { PropertyDescriptor } from './descriptors.js';

/** Shows properties for one answer of an endpoint that has `show-values`. */
export class ValueDisplay {
  readonly secrets: Secrets;
  readonly maskAll: boolean;

  constructor(context: ApplicationContext, id: string) {
    const { showValues } = bind(context.environment, `management.endpoint.${id}`, ValuesEndpointProperties);
    this.maskAll = showValues !== 'always';
    this.secrets = new Secrets(context);
  }

  describe(property: ListedProperty): PropertyDescriptor {
    return {
      value: this.maskAll ? MASK : this.secrets.show(property),
      origin: maskSecrets('', String(property.origin)),
      overridden: property.overridden || undefined,
    };
  }

  describeAll(properties: readonly ListedProperty[]): Record<string, PropertyDescriptor> {
    return Object.fromEntries(properties.map((each) => [maskSecrets('', each.key), this.describe(each)]));
  }
}
