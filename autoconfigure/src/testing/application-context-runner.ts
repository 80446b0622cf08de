import { ApplicationContext, loadEnvironment, MapPropertySource, VernalError } from '@vernal/core';
import { checkTestOptions } from './check-options.js';
import { type ContextRunnerOptions, RUNNER_OPTIONS, type TestBean } from './context-runner-options.js';
import { isEntryModule } from './entry-modules.js';
import { importAutoConfigurations } from './import-auto-configurations.js';
import { flattenProperties, loadingArguments } from './test-properties.js';

/**
 * Starts small contexts, to test auto-configurations.
 *
 * @example
 * const runner = new ApplicationContextRunner({ autoConfigurations: [GreeterAutoConfiguration] });
 * await runner.with({ properties: ['greeter.enabled=false'] }).run((context) => {
 *   assert.equal(context.containsBean(Greeter), false);
 * });
 */
export class ApplicationContextRunner {
  readonly #options: ContextRunnerOptions;

  constructor(options: ContextRunnerOptions = {}) {
    checkTestOptions('ApplicationContextRunner', options, RUNNER_OPTIONS);
    this.#options = { ...options, properties: flattenProperties(options.properties) };
  }

  /** A new runner. Lists, properties and variables are added to this one's; other options replace its own. */
  with(more: ContextRunnerOptions): ApplicationContextRunner {
    const own = this.#options;
    const join = <T>(first: readonly T[] = [], second: readonly T[] = []): T[] => [...first, ...second];
    const added = flattenProperties(more.properties);
    // A list is replaced whole, and a key by any spelling of it.
    const stem = (key: string): string => key.replace(/\[\d+\].*|[-_]/g, '').toLowerCase();
    const replaced = new Set(Object.keys(added).map(stem));
    const kept = Object.entries(own.properties ?? {}).filter(([key]) => !replaced.has(stem(key)));
    return new ApplicationContextRunner({
      ...own,
      ...more,
      autoConfigurations: join(own.autoConfigurations, more.autoConfigurations),
      configurations: join(own.configurations, more.configurations),
      beans: join(own.beans, more.beans),
      profiles: join(own.profiles, more.profiles),
      hiddenPackages: join(own.hiddenPackages, more.hiddenPackages),
      properties: { ...Object.fromEntries(kept), ...added },
      env: { ...own.env, ...more.env },
    });
  }

  /** Starts a context, gives what `use` gives, and always closes it. A failed start rejects. */
  async run<T>(use: (context: ApplicationContext) => T | Promise<T>): Promise<T> {
    const context = await this.#start();
    try {
      return await use(context);
    } finally {
      await context.close();
    }
  }

  /** Gives the error of a start that should fail. It rejects if the context starts. */
  async startupFailure(): Promise<Error & Partial<Pick<VernalError, 'code' | 'action'>>> {
    try {
      await (await this.#start()).close();
    } catch (error) {
      return error as Error;
    }
    throw new VernalError('VERNAL_UNEXPECTED_START', 'The context was expected to fail, but it started.', {
      action: 'Use run() for a context that should start.',
    });
  }

  async #start(): Promise<ApplicationContext> {
    const {
      autoConfigurations = [],
      configurations = [],
      beans = [],
      profiles,
      env = {},
      importModule,
      root = process.cwd(),
      applicationFiles = false,
      properties: given,
      ...settings
    } = this.#options;
    const properties = flattenProperties(given);
    const environment = await loadEnvironment({
      // This module's folder has no configuration files.
      ...(applicationFiles ? { cwd: root, root } : { cwd: import.meta.dirname }),
      env,
      args: loadingArguments(properties, profiles),
      defaultProperties: properties,
    });
    environment.propertySources.addFirst(new MapPropertySource('test properties', properties));
    const context = new ApplicationContext({
      ...settings,
      environment,
      root,
      cwd: root,
      applicationResources: applicationFiles,
    });
    context.configureScanning({ importModule, skipImport: isEntryModule });
    beans.forEach((bean, index) => registerBean(context, bean, index));
    return context.register(...configurations, importAutoConfigurations(autoConfigurations)).refresh();
  }
}

function registerBean(context: ApplicationContext, { name: given, ...bean }: TestBean, index: number): void {
  const name = given ?? `testBean#${index}`;
  if (!('instance' in bean)) return context.registerBeanDefinition(name, bean);
  checkTestOptions('A bean with an instance', bean, ['name', 'instance', 'type', 'primary']);
  context.registerSingleton(name, bean.instance, { provides: bean.type ? [bean.type] : [], primary: bean.primary });
}
