import { AsyncLocalStorage } from 'node:async_hooks';
import path from 'node:path';
import { methodOf } from '../beans/creation/stages/initialize.js';
import { DefaultBeanFactory } from '../beans/default-bean-factory.js';
import { BeanFactory, type BeanType } from '../beans/index.js';
import { convertValue } from '../binding/index.js';
import { Duration } from '../fields/types/index.js';
import { Packages } from '../discovery/packages.js';
import { discoverProject, type Project, rootOf, runningFiles } from '../discovery/project.js';
import { Environment } from '../environment/index.js';
import { variableSource } from '../environment/loading/process-sources.js';
import { messageOf, VernalError } from '../errors/index.js';
import { interceptionExtension } from '../interception/interception-extension.js';
import { getLogger } from '../logging/index.js';
import { type Class, declaringFile } from '../reflection/index.js';
import { ResourceLoader } from '../resources/index.js';
import { BeanContainer, factoryOf } from './bean-container.js';
import { ConditionReport } from './conditions/condition-report.js';
import { ConfigurationProcessor } from './configuration/configuration-processor.js';
import { explainAbsence } from './configuration/explain-absence.js';
import { methodOverrides } from './configuration/method-overrides.js';
import { propertiesBinder } from './configuration/properties-beans.js';
import type { ContextSettings } from './context-options.js';
import { ApplicationEventPublisher, type ApplicationListener } from './events/event-listener.js';
import { ApplicationEvent } from './events/application-event.js';
import { EventMulticaster } from './events/event-multicaster.js';
import { beanSubscriptions, listenerSubscription } from './events/subscriptions.js';
import { ClassScanner, type ScanSettings } from './scanning/class-scanner.js';
import { createSingletons, notifySingletons } from './startup/create-singletons.js';
import { LifecycleProcessor } from './startup/lifecycle-processor.js';
import { registerBeanPostProcessors, runFactoryPostProcessors } from './startup/run-post-processors.js';

const SHUTDOWN_TIMEOUT = 'spring.lifecycle.timeout-per-shutdown-phase';

export interface ContextOptions extends ContextSettings {
  /** Its beans can be injected here, and it hears this context's events. */
  readonly parent?: ApplicationContext;
  /** @internal What SpringApplication has already found. */
  readonly found?: { readonly project: Project; readonly runningFiles: readonly string[] };
}

/**
 * The bean container. `SpringApplication` makes one for you; make your own for a test or a tool.
 *
 * @example
 * const context = await new ApplicationContext().register(ShopConfiguration).refresh();
 * context.getBean(OrderService);
 * await context.close();
 */
export class ApplicationContext extends BeanContainer implements ApplicationEventPublisher {
  readonly parent: ApplicationContext | undefined;
  readonly environment: Environment;
  readonly resourceLoader: ResourceLoader;
  readonly conditionReport = new ConditionReport();
  /** The folder of the application's package.json. */
  readonly root: string;
  /** Resolves once the context has closed, whoever closed it. */
  readonly closed: Promise<void>;
  readonly #options: ContextOptions;
  readonly #sources: Class[] = [];
  readonly #factory: DefaultBeanFactory;
  readonly #processor: ConfigurationProcessor;
  readonly #events: EventMulticaster;
  readonly #lifecycle: LifecycleProcessor;
  #state: 'new' | 'starting' | 'running' = 'new';
  #shutdownTimeout = 30_000;
  readonly #insideClose = new AsyncLocalStorage<true>();
  #scanning: ScanSettings = {};
  #closing = false;
  #beginClosing!: () => void;

  constructor(options: ContextOptions = {}) {
    super();
    const { parent, found } = options;
    const running = found?.runningFiles ?? runningFiles();
    const { root, classpath, factories } = found?.project ?? discoverProject(options.root ?? rootOf(running[0]));
    const environment = options.environment ?? parent?.environment ?? new Environment([variableSource(process.env)]);
    // An empty classpath would fall back on the working directory, so a folder that does not exist takes the place.
    const hidden = options.applicationResources === false && classpath.with(0, path.join(root, '(hidden resources)'));
    const resourceLoader = new ResourceLoader({ classpath: hidden || classpath, cwd: options.cwd });
    const entryFiles = () => [...this.#sources.flatMap((source) => declaringFile(source) ?? []), ...running];
    const scanner = new ClassScanner(environment, root, entryFiles, () => this.#scanning);
    const report = this.conditionReport;
    this.parent = parent;
    this.environment = environment;
    this.resourceLoader = resourceLoader;
    this.root = root;
    this.#options = options;
    this.closed = new Promise<void>((resolve) => (this.#beginClosing = resolve)).then(() =>
      this.#insideClose.run(true, () => this.#stop()).finally(() => this.#insideClose.disable()),
    );

    const factory: DefaultBeanFactory = new DefaultBeanFactory({
      beanFactory: this,
      environment,
      parent: parent && factoryOf(parent),
      allowBeanDefinitionOverriding: options.allowBeanDefinitionOverriding ?? false,
      allowCircularReferences: options.allowCircularReferences ?? false,
      explainAbsence: (wanted) => explainAbsence(report, wanted),
      extensions: [
        (type, record) => propertiesBinder(environment, factory.registry, type, record),
        methodOverrides(this, () => factory.registry),
        interceptionExtension(this),
      ],
      builtIns: new Map<BeanType | string, unknown>([
        [BeanFactory, this],
        [ApplicationContext, this],
        [ApplicationEventPublisher, this],
        [Environment, environment],
        [ResourceLoader, resourceLoader],
        [ClassScanner, scanner],
        [ConditionReport, report],
      ]),
      awareCallbacks: [
        ['setBeanFactory', this],
        ['setEnvironment', environment],
        ['setResourceLoader', resourceLoader],
        ['setApplicationEventPublisher', this],
        ['setApplicationContext', this],
      ],
    });
    this.attach((this.#factory = factory));
    const packages = new Packages(root, options.hiddenPackages);
    this.#processor = new ConfigurationProcessor(
      { registry: factory.registry, environment, resourceLoader, packages, root, scanner, factories, report },
      factory.registry,
      (object) => this.#makeAware(object),
    );
    this.#events = new EventMulticaster(parent && ((event) => parent.publishEvent(event)));
    this.#lifecycle = new LifecycleProcessor(factory);
  }

  /** True from the end of `refresh()` until `close()` is called. */
  get isActive(): boolean {
    return this.#state === 'running' && !this.#closing;
  }

  /** Adds components and configurations, to be processed by `refresh()`. */
  register(...classes: readonly Class[]): this {
    this.#requireNew('register()');
    this.#sources.push(...classes);
    return this;
  }

  /** Changes how every scan of this context loads modules. */
  configureScanning(settings: ScanSettings): this {
    this.#requireNew('configureScanning()');
    this.#scanning = { ...this.#scanning, ...settings };
    return this;
  }

  addApplicationListener(listener: ApplicationListener): void {
    this.#events.subscribe([listenerSubscription(listener)]);
  }

  /** Events published before every singleton exists are delivered once they all do. */
  publishEvent(event: object): Promise<void> {
    return this.#events.publish(event);
  }

  /** Reads the configuration, and creates and starts the beans. If that fails, what was created is destroyed. */
  async refresh(): Promise<this> {
    this.#requireNew('refresh()');
    this.#state = 'starting';
    this.setOpen(true);
    try {
      await this.#start();
    } catch (error) {
      await this.close();
      throw error;
    }
    return this;
  }

  /** Stops and destroys the beans, dependents first. It never rejects, and calling it again does nothing more. */
  close(): Promise<void> {
    this.#closing = true;
    this.#beginClosing();
    // A destroy method or a listener that closes the context must not wait for itself.
    return this.#insideClose.getStore() ? Promise.resolve() : this.closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal The first half of `refresh()`, for `vernal check`, which creates the beans itself. */
  defineBeans(): Promise<void> {
    this.#state = 'starting';
    this.setOpen(true);
    return this.#define();
  }

  async #define(): Promise<void> {
    const factory = this.#factory;
    const timeout = this.environment.getProperty(SHUTDOWN_TIMEOUT);
    if (timeout) this.#shutdownTimeout = convertValue(timeout, Duration, SHUTDOWN_TIMEOUT) as number;
    await this.#processor.process(this.#sources);
    factory.registry.adoptChanges();
    await runFactoryPostProcessors(factory, this);
    await registerBeanPostProcessors(factory);
  }

  async #start(): Promise<void> {
    const factory = this.#factory;
    await this.#define();
    await createSingletons(factory, this.#options.lazyInitialization ?? false);
    const records = factory.registry.records().filter(({ definition }) => !definition.abstract);
    this.#events.subscribe(records.flatMap((record) => beanSubscriptions(record, () => factory.obtain(record))));
    await this.#events.open();
    await notifySingletons(factory);
    await this.#lifecycle.start();
    if (this.#closing) {
      throw new VernalError('VERNAL_CONTEXT_CLOSED', 'The context was closed while it was starting.', {
        action: 'Close it after refresh() has finished.',
      });
    }
    this.#state = 'running';
    await this.publishEvent(new ContextRefreshedEvent(this));
  }

  async #stop(): Promise<void> {
    try {
      if (this.#state === 'running') await this.publishEvent(new ContextClosedEvent(this));
    } catch (err) {
      getLogger('vernal.context').error(`A listener failed while the context was closing: ${messageOf(err)}`, { err });
    }
    await this.#lifecycle.stop(this.#shutdownTimeout);
    await this.#factory.destroySingletons();
    this.setOpen(false);
  }

  async #makeAware(object: object): Promise<void> {
    for (const [name, argument] of this.#factory.creationContext.awareCallbacks) {
      const method = methodOf(object, name);
      if (method) await Reflect.apply(method, object, [argument]);
    }
  }

  #requireNew(call: string): void {
    if (this.#state === 'new' && !this.#closing) return;
    throw new VernalError(
      'VERNAL_CONTEXT_STATE',
      `${call} was called on a context that is already refreshed or closed.`,
      {
        action: 'A context starts once: make a new one.',
      },
    );
  }
}

export abstract class ApplicationContextEvent extends ApplicationEvent {
  readonly context: ApplicationContext;

  constructor(context: ApplicationContext) {
    super();
    this.context = context;
  }
}

/** Every singleton is created and every SmartLifecycle started. */
export class ContextRefreshedEvent extends ApplicationContextEvent {}

/** The context is about to stop; its beans still work. */
export class ContextClosedEvent extends ApplicationContextEvent {}
