export { AnnotationConfigApplicationContext } from './annotation-config-application-context.js';
export { ApplicationContext, type ContextOptions } from './application-context.js';
export type * from './aware.js';
export {
  type Condition,
  type ConditionContext,
  type ConditionOutcome,
  type ConditionSource,
  type ConditionTarget,
} from './conditions/condition.js';
export { Conditional } from './conditions/conditional.js';
export { type ConditionEntry, ConditionReport } from './conditions/condition-report.js';
export { Profile } from './conditions/profile.js';
export { type BeanOffer, type Offers, offersOf } from './configuration/bean-offers.js';
export {
  type ConfigurationContext,
  DeferredImportSelector,
  type ImportBeanDefinitionRegistrar,
  type ImportSelector,
} from './configuration/import-contracts.js';
export { type ApplicationContextEvent, ContextClosedEvent, ContextRefreshedEvent } from './application-context.js';
export { ApplicationEvent } from './events/application-event.js';
export { Bean, type BeanOptions } from './decorators/bean.js';
export { ComponentScan, type ComponentScanOptions, type TypeFilter } from './decorators/component-scan.js';
export { DependsOn, Primary, Scope, type ScopeOptions } from './decorators/definition-decorators.js';
export { EnableConfigurationProperties, Import } from './decorators/imports.js';
export { PropertySource, type PropertySourceOptions } from './decorators/property-source.js';
export {
  Component,
  type ComponentOptions,
  Configuration,
  type ConfigurationOptions,
  Repository,
  Service,
  type Stereotype,
} from './decorators/stereotypes.js';
export {
  ApplicationEventPublisher,
  type ApplicationListener,
  EventListener,
  type EventListenerOptions,
} from './events/event-listener.js';
export { type BeanInspection, inspectBean } from './inspect-bean.js';
export { ClassScanner, type ScanRequest, type ScanSettings } from './scanning/class-scanner.js';
export { SmartLifecycle } from './startup/smart-lifecycle.js';
