import type { Member } from '../../annotations/index.js';
import type { AbstractClass } from '../../reflection/index.js';
import type { BeanFactory } from '../contracts/bean-factory.js';
import type { BeanType } from '../contracts/token.js';

/**
 * How to make one bean. Post-processors may change it until the bean is created.
 *
 * @example
 * registry.registerBeanDefinition('mailer', { type: Mailer, args: [new BeanReference('smtp')] });
 */
export interface BeanDefinition {
  /** The class to construct; with a supplier or a factory method, the type of what that gives. */
  type?: BeanType;
  /** More types that the bean (a FactoryBean's product) can be injected as. */
  provides?: readonly BeanType[];
  /** The product's type, when `type` is a FactoryBean that cannot tell it before it is constructed. */
  objectType?: BeanType;

  supplier?: (beanFactory: BeanFactory) => unknown;
  /** A method of the bean named `factoryBean`, or a static one of `factoryClass`. */
  factoryMethod?: Member;
  factoryBean?: string;
  factoryClass?: AbstractClass;

  /** Constructor or factory arguments by position. Those left out, or `undefined`, are autowired. */
  args?: unknown[];
  /** The same by parameter name. */
  namedArgs?: Record<string, unknown>;
  /** Set through `setName(value)` where there is such a method, else by assignment. */
  properties?: Record<string, unknown>;
  /** Also fills the unset fields and the setters that no decorator or property mentions. */
  autowire?: 'no' | 'byName' | 'byType';

  /** The name of a definition to inherit from. */
  parent?: string;
  /** Only a template for other definitions. */
  abstract?: boolean;
  /** `singleton` (the default), `prototype` or a registered scope. */
  scope?: string;
  /** Inject a proxy that finds the current instance at each use. On by default in custom scopes. */
  scopedProxy?: boolean;
  lazy?: boolean;
  dependsOn?: readonly string[];

  primary?: boolean;
  qualifiers?: readonly string[];
  /** False keeps the bean out of injection by type. */
  autowireCandidate?: boolean;
  order?: number;

  initMethod?: Member;
  /** `'(inferred)'` calls `Symbol.asyncDispose`, `close` or `Symbol.dispose`, the first that exists. */
  destroyMethod?: Member;

  /** Where it was defined, for messages. */
  source?: string | (() => string);
  /** @internal The class in whose file it was defined, where `source` names another than its type. */
  declaredIn?: AbstractClass;
}

export const INFERRED = '(inferred)';
