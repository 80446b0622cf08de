import { defineAnnotation } from '../../annotations/index.js';

export interface PropertySourceOptions {
  readonly ignoreResourceNotFound?: boolean;
}

/**
 * Adds .properties or YAML files to the environment, below `application.yml`. A later file overrides an earlier one.
 *
 * @example
 * @PropertySource('classpath:shop-${region:eu}.properties')
 */
export const PropertySource = defineAnnotation<
  PropertySourceOptions & { readonly locations: readonly string[] },
  [locations: string | readonly string[], options?: PropertySourceOptions]
>('PropertySource', { on: ['class'], value: (locations, options) => ({ ...options, locations: [locations].flat() }) });
