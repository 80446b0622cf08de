import { type Member } from '../../annotations/index.js';
import type { BeanDefinitionRegistry, BeanType } from '../../beans/index.js';
import type { Packages } from '../../discovery/packages.js';
import type { Environment } from '../../environment/index.js';
import type { Class } from '../../reflection/index.js';
import type { ResourceLoader } from '../../resources/index.js';

/** What a condition can look at. Nothing here creates a bean. */
export interface ConditionContext {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly resourceLoader: ResourceLoader;
  readonly packages: Packages;
}

/** The class or the @Bean method that a condition is written on. */
export interface ConditionTarget {
  readonly type: Class;
  readonly method?: Member;
  /** The type of the bean that it would define; for a FactoryBean, that of its product. */
  readonly beanType: BeanType;
}

export interface ConditionOutcome {
  readonly match: boolean;
  /** What was found, as a clause: `the property a.b is not set`. */
  readonly message: string;
  /** What would make it match, as an imperative: `Set a.b`. */
  readonly remedy?: string;
  /** The beans for want of which it did not match. A failure report goes on to say why they are missing. */
  readonly missingBeans?: readonly (BeanType | string)[];
}

export interface Condition {
  /** True if it asks which beans exist. It is then decided after the application's unconditional beans are known. */
  readonly needsBeans?: boolean;
  matches(
    context: ConditionContext,
    target: ConditionTarget,
  ): boolean | ConditionOutcome | Promise<boolean | ConditionOutcome>;
}

export type ConditionSource = Condition | (new () => Condition) | Condition['matches'];
