import { defineAnnotation } from '../annotations/index.js';
import { VernalError } from '../errors/index.js';
import { type AbstractClass, lineage } from '../reflection/index.js';

export interface ConfigurationPropertiesOptions {
  /** Empty for keys at the top level. */
  readonly prefix: string;
  /** A key under the prefix that matches no field: `true` ignores it, `false` is an error, and by default it warns. */
  readonly ignoreUnknownFields?: boolean;
}

const annotation = defineAnnotation<ConfigurationPropertiesOptions>('ConfigurationProperties');

/**
 * Binds the properties under a prefix to the fields of a class, or of what a `@Bean` method returns.
 *
 * @example
 * @ConfigurationProperties('shop')
 * export class ShopProperties {
 *   pageSize = 20;
 * }
 */
export function ConfigurationProperties(
  prefix: string | ConfigurationPropertiesOptions = '',
): (target: object, methodName?: string | symbol) => void {
  const options = typeof prefix === 'string' ? { prefix } : prefix;
  if (typeof options.prefix !== 'string' || /^\.|\.$|\.\.|\s/.test(options.prefix)) {
    throw new VernalError('VERNAL_BAD_PREFIX', `@ConfigurationProperties has the prefix '${options.prefix}'.`, {
      action: "Give it names joined by dots, as in @ConfigurationProperties('shop.orders').",
    });
  }
  return annotation(options);
}

/** The decorator's options on a class or one of its methods, inherited ones included. `target` may be an instance. */
export function configurationPropertiesOf(
  target: object,
  methodName?: string | symbol,
): ConfigurationPropertiesOptions | undefined {
  const type = (typeof target === 'function' ? target : target.constructor) as AbstractClass;
  return lineage(type).flatMap((owner) => annotation.valuesOn(owner, methodName))[0];
}
