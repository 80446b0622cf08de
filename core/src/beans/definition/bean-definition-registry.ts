import type { BeanType } from '../contracts/token.js';
import type { BeanDefinition } from './bean-definition.js';

/** The definitions of one context. Nothing here creates a bean. */
export interface BeanDefinitionRegistry {
  /** A name that is taken is an error, unless overriding is allowed. */
  registerBeanDefinition(name: string, definition: BeanDefinition): void;
  removeBeanDefinition(name: string): void;
  /** The definition itself: changing it changes the bean. */
  getBeanDefinition(name: string): BeanDefinition;
  containsBeanDefinition(name: string): boolean;
  getBeanDefinitionNames(): string[];
  registerAlias(name: string, alias: string): void;
  getAliases(name: string): string[];
  /** Parent contexts included. A FactoryBean is listed as `name` for its product's type and `&name` for its own. */
  getBeanNamesForType(type: BeanType): string[];
  /** By type, name or alias; parent contexts included. */
  containsBean(typeOrName: BeanType | string): boolean;
  /** Whether injection by this type would have exactly one bean to take: the only one, or the only primary one. */
  hasSingleCandidate(type: BeanType): boolean;
}
