import { types } from 'node:util';
import type { Environment } from '../environment/index.js';
import { VernalError } from '../errors/index.js';
import type { AbstractClass } from '../reflection/index.js';
import { BeanFactory } from './contracts/bean-factory.js';
import type { FactoryBean } from './contracts/factory-bean.js';
import type { ObjectProvider } from './contracts/object-provider.js';
import { type BeanType, Token } from './contracts/token.js';
import { BeanSource, unknownScope } from './creation/bean-source.js';
import { driveNow } from './creation/steps/drive-now.js';
import { addPostProcessor, emptyPostProcessorList } from './creation/state/post-processor-list.js';
import { providerFor, resolveDependency } from './creation/resolution/resolve-dependency.js';
import { KnownSingletons } from './creation/known-singletons.js';
import { driveAsync, type Steps } from './creation/steps/steps.js';
import { UserCalls } from './creation/state/user-calls.js';
import type { CreationContext } from './creation/state/creation-context.js';
import type { BeanDefinition } from './definition/bean-definition.js';
import type { BeanRecord } from './definition/bean-record.js';
import type { BeanPostProcessor } from './definition/post-processors.js';
import { RecordRegistry } from './definition/record-registry.js';
import { type AbsenceExplainer, CandidateFinder } from './injection/candidate-finder.js';

export interface BeanFactoryOptions extends Pick<
  CreationContext,
  'beanFactory' | 'extensions' | 'builtIns' | 'awareCallbacks'
> {
  readonly environment: Environment;
  readonly parent: DefaultBeanFactory | undefined;
  readonly explainAbsence: AbsenceExplainer;
  readonly allowBeanDefinitionOverriding: boolean;
  readonly allowCircularReferences: boolean;
}

/** Puts the registry and the stages of creation together. */
export class DefaultBeanFactory extends BeanFactory {
  readonly registry: RecordRegistry;
  readonly creationContext: CreationContext;
  readonly #source: BeanSource;
  readonly #knownSingletons = new KnownSingletons();
  #isClosed = false;
  readonly #parent: DefaultBeanFactory | undefined;

  constructor(options: BeanFactoryOptions) {
    super();
    this.#parent = options.parent;
    this.registry = new RecordRegistry(options.parent?.registry, options.allowBeanDefinitionOverriding, () =>
      this.#knownSingletons.forget(),
    );
    this.creationContext = {
      ...options,
      registry: this.registry,
      finder: new CandidateFinder(this.registry, options.explainAbsence),
      calls: new UserCalls(),
      postProcessors: emptyPostProcessorList(),
      scopes: new Map(),
      obtain: (record, from, args) =>
        this.#parent && record.home !== this.registry
          ? this.#parent.creationContext.obtain(record, from, args)
          : this.#source.obtain(record, from, args),
    };
    this.#source = new BeanSource(this.creationContext);
  }

  getBean<T>(typeOrName: BeanType<T> | string, ...args: unknown[]): T {
    // Inside a creation, the lookup must be recorded as a dependency.
    const isRepeatable = args.length === 0 && !this.#isClosed && !this.creationContext.calls.current;
    const known = isRepeatable ? this.#knownSingletons.get(typeOrName) : null;
    if (known != null) return known as T;
    const bean = driveNow(this.#lookUp(typeOrName, args), typeOrName) as T;
    if (known === undefined) this.#knownSingletons.learn(this.creationContext, typeOrName);
    return bean;
  }

  async getBeanAsync<T>(typeOrName: BeanType<T> | string, ...args: unknown[]): Promise<T> {
    return driveAsync(this.#lookUp(typeOrName, args)) as Promise<T>;
  }

  getBeanProvider<T>(type: BeanType<T>, qualifier?: string): ObjectProvider<T> {
    return providerFor(this.creationContext, { target: type, qualifier, required: true });
  }

  getBeansOfType<T>(type: BeanType<T>): Map<string, T> {
    return driveNow(this.#lookUpAll(type), type) as Map<string, T>;
  }

  getBeansOfTypeAsync<T>(type: BeanType<T>): Promise<Map<string, T>> {
    return driveAsync(this.#lookUpAll(type)) as Promise<Map<string, T>>;
  }

  getBeanNamesForType(type: BeanType): string[] {
    return this.registry.getBeanNamesForType(type);
  }

  containsBean(typeOrName: BeanType | string): boolean {
    return this.registry.containsBean(typeOrName);
  }

  getType(name: string): BeanType | undefined {
    return this.registry.find(name)?.type;
  }

  registerSingleton(name: string, instance: unknown, options: Pick<BeanDefinition, 'provides' | 'primary'> = {}): void {
    const type = (instance as object | null | undefined)?.constructor as AbstractClass | undefined;
    this.registry.registerBeanDefinition(name, { ...options, type, supplier: () => instance });
    const record = this.registry.find(name) as BeanRecord;
    Object.assign(record.factory ?? record, { instance, isCreated: true });
  }

  addPostProcessor(processor: BeanPostProcessor): void {
    addPostProcessor(this.creationContext.postProcessors, processor);
    this.#knownSingletons.forget();
  }

  obtain(record: BeanRecord): Promise<unknown> {
    return driveAsync(this.creationContext.obtain(record, this.creationContext.calls.current));
  }

  /** Creates the singletons that are not lazy, in the order of registration. */
  async createSingletons(lazyByDefault: (record: BeanRecord) => boolean): Promise<void> {
    // Switching async context on and off for each bean would cost more than creating it.
    this.creationContext.calls.hold();
    await driveAsync(this.#createSingletons(lazyByDefault)).finally(() => this.creationContext.calls.release());
  }

  /** The singletons that this container has made, each after those that it depends on. */
  createdSingletons(): BeanRecord[] {
    return this.#source.disposer.records();
  }

  destroySingletons(): Promise<void> {
    this.#isClosed = true;
    return this.#source.close();
  }

  *#createSingletons(lazyByDefault: (record: BeanRecord) => boolean): Steps<void> {
    const { scopes } = this.creationContext;
    for (const record of this.registry.records()) {
      const { scope, definition } = record;
      if (definition.abstract || record.isCreated || scope === 'prototype') continue;
      if (scope !== 'singleton' && !scopes.has(scope)) throw unknownScope(record, scopes.keys());
      if (scope !== 'singleton' || (definition.lazy ?? lazyByDefault(record))) continue;
      const bean = yield this.#source.obtain(record.factory ?? record, undefined, undefined);
      // A product is made on first use, unless a synchronous getBean could not then make it.
      const factory = record.factory && (bean as FactoryBean);
      if (factory?.isSingleton() && types.isAsyncFunction(factory.getObject)) {
        yield this.#source.obtain(record, undefined, undefined);
      }
    }
  }

  #lookUp(wanted: BeanType | string, args: unknown[]): Steps {
    if (typeof wanted !== 'string' && typeof wanted !== 'function' && !(wanted instanceof Token)) {
      throw new VernalError('VERNAL_UNUSABLE_TYPE', `A bean was asked for by ${typeof wanted}.`, {
        action: 'Pass a class, a token or a name. An undefined class may come from an import cycle.',
      });
    }
    const target =
      typeof wanted === 'function' && !this.containsBean(wanted) ? (this.#soleInstanceOf(wanted) ?? wanted) : wanted;
    return resolveDependency(
      this.creationContext,
      { target, required: true },
      this.creationContext.calls.current,
      undefined,
      args,
    );
  }

  /** Once a singleton exists, it is also found by its actual class. */
  #soleInstanceOf(type: AbstractClass<unknown>): string | undefined {
    if (this.creationContext.builtIns.has(type)) return undefined;
    const records = this.registry.records().filter(({ instance }) => instance instanceof type);
    return records.length === 1 ? records[0]?.name : undefined;
  }

  #lookUpAll(target: BeanType): Steps {
    return resolveDependency(
      this.creationContext,
      { target, shape: 'map', required: false },
      this.creationContext.calls.current,
      undefined,
    );
  }
}
