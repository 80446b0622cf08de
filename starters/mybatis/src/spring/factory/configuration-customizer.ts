import type { MybatisConfiguration, MybatisConfigurationOptions } from '../../engine/index.js';

/**
 * As a bean, it adjusts the configuration of each auto-configured SqlSessionFactory, before any mapper is read.
 *
 * @example
 * @Component()
 * class CamelCase extends ConfigurationCustomizer {
 *   override options(): MybatisConfigurationOptions {
 *     return { mapUnderscoreToCamelCase: true };
 *   }
 * }
 */
export abstract class ConfigurationCustomizer {
  /** Settings are fixed once a configuration exists. These win over the properties and the config file. */
  options?(): MybatisConfigurationOptions;
  /** Registers aliases, handlers, plugins and statements. */
  customize?(configuration: MybatisConfiguration): void;
}
