import { defineAnnotation } from '../../annotations/index.js';
import type { TypeReference } from '../../beans/index.js';

export interface BeanOptions {
  /** The method's name by default. Further names are aliases. */
  readonly name?: string | readonly string[];
  /** Needed where metadata does not give the return type: an async method, an interface, or tsx. */
  readonly type?: TypeReference;
  readonly provides?: readonly TypeReference[];
  /** The product's type, when the method returns a FactoryBean that cannot tell it before it is constructed. */
  readonly objectType?: TypeReference;
  readonly initMethod?: string;
  /** By default `Symbol.asyncDispose`, `close` or `Symbol.dispose`, if there is one. `''` turns that off. */
  readonly destroyMethod?: string;
  /** False keeps the bean out of injection by type. */
  readonly autowireCandidate?: boolean;
}

/**
 * The method's result is a bean, and its parameters are injected.
 *
 * @example
 * @Bean({ type: Pool })
 * async pool(properties: PoolProperties): Promise<Pool> { return Pool.open(properties.url); }
 */
export const Bean = defineAnnotation<BeanOptions, [nameOrOptions?: string | string[] | BeanOptions]>('Bean', {
  on: ['method'],
  value: (given = {}) => (typeof given === 'string' || Array.isArray(given) ? { name: given } : given),
});
