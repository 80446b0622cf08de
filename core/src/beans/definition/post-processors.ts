import type { BeanFactory } from '../contracts/bean-factory.js';
import type { BeanScope } from '../contracts/bean-scope.js';
import type { BeanType } from '../contracts/token.js';
import type { BeanDefinition } from './bean-definition.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';

// A post-processor is found by its methods' names, and each may be async. They are classes so that a @Bean method can
// name one as its return type.

/** Takes part in the life of every other bean. The methods are listed in the order in which they are called. */
export abstract class BeanPostProcessor {
  /** A result replaces the bean: only `postProcessAfterInitialization` follows. */
  postProcessBeforeInstantiation?(type: BeanType | undefined, beanName: string): unknown;
  /** Once for each definition. */
  postProcessMergedBeanDefinition?(definition: BeanDefinition, type: BeanType | undefined, beanName: string): unknown;
  /** False skips the injection of fields, setters and properties. */
  postProcessAfterInstantiation?(bean: unknown, beanName: string): unknown;
  /** May change the definition's properties for this instance, or return others. */
  postProcessProperties?(properties: Record<string, unknown>, bean: unknown, beanName: string): unknown;
  /** A result replaces the bean. */
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  /** A result replaces the bean. */
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
  requiresDestruction?(bean: unknown): boolean;
  postProcessBeforeDestruction?(bean: unknown, beanName: string): unknown;
}

export interface ConfigurableBeanFactory extends BeanFactory, BeanDefinitionRegistry {
  /** Adds a finished object. The container neither initializes nor destroys it. */
  registerSingleton(name: string, instance: unknown, options?: Pick<BeanDefinition, 'provides' | 'primary'>): void;
  registerScope(name: string, scope: BeanScope): void;
  addBeanPostProcessor(processor: BeanPostProcessor): void;
  /** The names of the beans that were injected into this one. */
  getDependenciesForBean(name: string): string[];
}

/** Changes definitions before any ordinary bean is created. */
export abstract class BeanFactoryPostProcessor {
  abstract postProcessBeanFactory(beanFactory: ConfigurableBeanFactory): unknown;
}

/** Adds definitions, before the BeanFactoryPostProcessors run. */
export abstract class BeanDefinitionRegistryPostProcessor {
  abstract postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): unknown;
}
