import type { DefaultBeanFactory } from '../beans/default-bean-factory.js';
import {
  type BeanDefinition,
  BeanFactory,
  type BeanPostProcessor,
  type BeanScope,
  type BeanType,
  type ConfigurableBeanFactory,
  type ObjectProvider,
} from '../beans/index.js';
import { VernalError } from '../errors/index.js';

const factories = new WeakMap<BeanContainer, DefaultBeanFactory>();

export const factoryOf = (container: BeanContainer): DefaultBeanFactory =>
  factories.get(container) as DefaultBeanFactory;

/** The public face of a context's beans and definitions. The factory behind it stays private to core. */
export abstract class BeanContainer extends BeanFactory implements ConfigurableBeanFactory {
  #factory!: DefaultBeanFactory;
  #refusal: 'not refreshed yet' | 'closed' | undefined = 'not refreshed yet';

  /** @internal */
  protected attach(factory: DefaultBeanFactory): void {
    factories.set(this, (this.#factory = factory));
  }

  /** @internal */
  protected setOpen(isOpen: boolean): void {
    this.#refusal = isOpen ? undefined : 'closed';
  }

  getBean<T = unknown>(typeOrName: BeanType<T> | string, ...args: unknown[]): T {
    return this.#open().getBean(typeOrName, ...args);
  }

  async getBeanAsync<T = unknown>(typeOrName: BeanType<T> | string, ...args: unknown[]): Promise<T> {
    return this.#open().getBeanAsync(typeOrName, ...args);
  }

  getBeanProvider<T>(type: BeanType<T>, qualifier?: string): ObjectProvider<T> {
    return this.#open().getBeanProvider(type, qualifier);
  }

  getBeansOfType<T>(type: BeanType<T>): Map<string, T> {
    return this.#open().getBeansOfType(type);
  }

  async getBeansOfTypeAsync<T>(type: BeanType<T>): Promise<Map<string, T>> {
    return this.#open().getBeansOfTypeAsync(type);
  }

  getBeanNamesForType(type: BeanType): string[] {
    return this.#factory.getBeanNamesForType(type);
  }

  containsBean(typeOrName: BeanType | string): boolean {
    return this.#factory.containsBean(typeOrName);
  }

  hasSingleCandidate(type: BeanType): boolean {
    return this.#factory.registry.hasSingleCandidate(type);
  }

  getType(name: string): BeanType | undefined {
    return this.#factory.getType(name);
  }

  getDependenciesForBean(name: string): string[] {
    const record = this.#factory.registry.find(name);
    return [...((record?.factory ?? record)?.dependencies ?? [])].map((dependency) => dependency.name);
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    this.#factory.registry.registerBeanDefinition(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.#factory.registry.removeBeanDefinition(name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    return this.#factory.registry.getBeanDefinition(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.#factory.registry.containsBeanDefinition(name);
  }

  getBeanDefinitionNames(): string[] {
    return this.#factory.registry.getBeanDefinitionNames();
  }

  registerAlias(name: string, alias: string): void {
    this.#factory.registry.registerAlias(name, alias);
  }

  getAliases(name: string): string[] {
    return this.#factory.registry.getAliases(name);
  }

  registerSingleton(name: string, instance: unknown, options?: Pick<BeanDefinition, 'provides' | 'primary'>): void {
    this.#factory.registerSingleton(name, instance, options);
  }

  registerScope(name: string, scope: BeanScope): void {
    if (name === 'singleton' || name === 'prototype') {
      throw new VernalError('VERNAL_BAD_SCOPE', `The scope '${name}' is built in.`, { action: 'Choose another name.' });
    }
    this.#factory.creationContext.scopes.set(name, scope);
  }

  addBeanPostProcessor(processor: BeanPostProcessor): void {
    this.#factory.addPostProcessor(processor);
  }

  #open(): DefaultBeanFactory {
    if (this.#refusal === undefined) return this.#factory;
    const code = this.#refusal === 'closed' ? 'VERNAL_CONTEXT_CLOSED' : 'VERNAL_CONTEXT_STATE';
    throw new VernalError(code, `A bean was asked for, but the context is ${this.#refusal}.`, {
      action: 'Use beans between "await refresh()" and "close()".',
    });
  }
}
