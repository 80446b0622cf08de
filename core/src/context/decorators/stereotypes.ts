import { type Annotation, defineAnnotation } from '../../annotations/index.js';
import type { TypeReference } from '../../beans/index.js';

export interface ComponentOptions {
  /** By default, the class's name with a small first letter. */
  readonly name?: string;
  /** Tokens and abstract classes that it can also be injected as. */
  readonly provides?: readonly TypeReference[];
}

export interface ConfigurationOptions extends ComponentOptions {
  /** False makes a call of one @Bean method from another an ordinary call. */
  readonly proxyBeanMethods?: boolean;
  /** False hides it from scanning, so that it applies only where it is imported. */
  readonly scanned?: boolean;
}

export type Stereotype<T> = Annotation<T, [nameOrOptions?: string | T]>;

const toOptions = <T>(given: string | T = {} as T): T => (typeof given === 'string' ? ({ name: given } as T) : given);

/**
 * Makes a class a bean when its folder is scanned.
 *
 * @example
 * @Component({ provides: [CLOCK] })
 * export class SystemClock implements Clock {}
 */
export const Component: Stereotype<ComponentOptions> = defineAnnotation('Component', {
  on: ['class'],
  value: toOptions,
});

function stereotype<T extends ComponentOptions>(name: string): Stereotype<T> {
  return defineAnnotation<T, [given?: string | T]>(name, {
    on: ['class'],
    value: toOptions,
    composes: (given) => [Component(given)],
  });
}

/** A component that holds business logic. */
export const Service = stereotype('Service');

/** A component that stores and finds data. */
export const Repository = stereotype('Repository');

/** A component with @Bean methods. Calling one of them gives the container's bean. */
export const Configuration = stereotype<ConfigurationOptions>('Configuration');
