export { ConditionalOnAll, ConditionalOnAny, ConditionalOnNone } from './conditions/combined.js';
export {
  type BeanSelector,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnSingleCandidate,
} from './conditions/on-bean.js';
export { ConditionalOnClass, ConditionalOnMissingClass } from './conditions/on-class.js';
export { ConditionalOnProperty, type PropertyConditionOptions } from './conditions/on-property.js';
export { ConditionalOnResource } from './conditions/on-resource.js';
export {
  AutoConfiguration,
  type AutoConfigurationOptions,
  type AutoConfigurationReference,
  AutoConfigureAfter,
  AutoConfigureBefore,
  AutoConfigureOrder,
} from './selection/auto-configuration.js';
export { AutoConfigurationPackages } from './selection/auto-configuration-packages.js';
export { EnableAutoConfiguration, type EnableAutoConfigurationOptions } from './selection/enable-auto-configuration.js';
export { SpringBootApplication, type SpringBootApplicationOptions } from './spring-boot-application.js';
