import type { BeanFactory } from './bean-factory.js';

// The container finds these by method name, so `implements` is optional.

export interface InitializingBean {
  afterPropertiesSet(): unknown;
}

export interface DisposableBean {
  destroy(): unknown;
}

export interface SmartInitializingSingleton {
  afterSingletonsInstantiated(): unknown;
}

export interface BeanNameAware {
  setBeanName(name: string): unknown;
}

export interface BeanFactoryAware {
  setBeanFactory(beanFactory: BeanFactory): unknown;
}
