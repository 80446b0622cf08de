import { sortByOrder } from '../beans/decorators/order.js';
import { bind } from '../binding/index.js';
import { ApplicationContext, type ApplicationListener } from '../context/index.js';
import { discoverProject, type Project, rootOf } from '../discovery/project.js';
import { ApplicationArguments, Environment, loadEnvironment, MapPropertySource } from '../environment/index.js';
import { followProfiles } from '../environment/loading/follow-profiles.js';
import { processSources } from '../environment/loading/process-sources.js';
import { messageOf } from '../errors/index.js';
import { getLogger } from '../logging/index.js';
import { logState } from '../logging/log-settings.js';
import { holdLogs, writeEntry } from '../logging/logger.js';
import { type Class, declaringFile } from '../reflection/index.js';
import { parseBoolean } from '../text/index.js';
import * as events from './application-events.js';
import type { SpringApplicationOptions } from './application-options.js';
import { applyLogFormat, applyLogging } from './apply-logging.js';
import { ApplicationAvailability, AvailabilityChangeEvent, LivenessState, ReadinessState } from './availability.js';
import { currentRehearsal } from './check/rehearsal.js';
import { rehearse } from './check/rehearse.js';
import { warnOfStrayFiles } from './check/warn-of-stray-files.js';
import { warnOfUnread } from './check/warn-of-unread.js';
import { ReadWatcher } from './check/watch-reads.js';
import type { ApplicationContextInitializer, EnvironmentPostProcessor, FailureAnalyzer } from './extension-points.js';
import { exitCodeOf, exitQuietlyIfUncaught, reportFailure } from './failure-report.js';
import { flushOutput } from './flush-output.js';
import { MainProperties } from './main-properties.js';
import { findRunners } from './runners.js';
import { isShuttingDown, registerShutdownHook } from './shutdown-hook.js';

const log = getLogger('vernal.application');
const BANNER = ':: Vernal ::';

/** One run of an application, from discovery to the ready event or the failure report. */
export class ApplicationStart {
  readonly #sources: readonly Class[];
  readonly #options: SpringApplicationOptions;
  readonly #runningFiles: readonly string[];
  readonly #startedAt = performance.now();
  readonly #rehearsal = currentRehearsal();
  #project: Project | undefined;
  #environment: Environment | undefined;
  #reads: ReadWatcher | undefined;
  #isLoggingSet = false;
  #context: ApplicationContext | undefined;
  #listeners: readonly ApplicationListener[];
  #activity: string | undefined;
  #owesConditionReport = false;

  constructor(sources: readonly Class[], options: SpringApplicationOptions, runningFiles: readonly string[]) {
    this.#sources = sources;
    this.#options = options;
    this.#runningFiles = runningFiles;
    this.#listeners = options.listeners ?? [];
  }

  async run(args: readonly string[]): Promise<ApplicationContext> {
    holdLogs();
    try {
      return await this.#start(new ApplicationArguments([...args, ...(this.#rehearsal?.args ?? [])]));
    } catch (error) {
      this.#reads?.stop();
      await this.#rehearsal?.finish({ errors: [error] });
      if (!this.#isLoggingSet) applyLogFormat(() => this.#environment ?? this.#environmentWithoutFiles(args));
      await this.#fail(error);
      throw error;
    }
  }

  async #start(args: ApplicationArguments): Promise<ApplicationContext> {
    const [main] = this.#sources;
    const project = (this.#project = discoverProject(rootOf((main && declaringFile(main)) ?? this.#runningFiles[0])));
    this.#listeners = await this.#extensions('ApplicationListener', this.#listeners);
    await this.#announce(new events.ApplicationStartingEvent());
    const { environment, reads } = await this.#prepareEnvironment(project, args);
    warnOfStrayFiles(project.root, environment);
    const settings = bind(environment, 'spring.main', MainProperties);
    printBanner(settings.bannerMode);
    const context = await this.#prepareContext(project, environment, settings, args);
    reads.watchNewSources();
    if (this.#rehearsal) return this.#rehearsal.finish(await rehearse(context, reads));

    await context.refresh();
    if (context.isActive) warnOfUnread(context, reads);
    reads.stop();
    this.#printConditionReport();
    if (settings.logStartupInfo) {
      const profiles =
        environment.activeProfiles.length > 0 ? ` with profiles ${environment.activeProfiles.join(', ')}` : '';
      log.info(`Started ${main?.name} in ${Math.round(performance.now() - this.#startedAt)} ms${profiles}`);
    }
    await context.publishEvent(new events.ApplicationStartedEvent(context));
    await AvailabilityChangeEvent.publish(context, LivenessState.CORRECT);
    for (const runner of await findRunners(context, args)) {
      this.#activity = `The runner '${runner.name}'`;
      await runner.run();
    }
    this.#activity = undefined;
    if (context.isActive) await context.publishEvent(new events.ApplicationReadyEvent(context));
    if (context.isActive) await AvailabilityChangeEvent.publish(context, ReadinessState.ACCEPTING_TRAFFIC);
    return context;
  }

  async #prepareEnvironment(
    { root, classpath }: Project,
    args: ApplicationArguments,
  ): Promise<{ environment: Environment; reads: ReadWatcher }> {
    const { cwd, env, defaultProperties, additionalProfiles } = this.#options;
    const options = { cwd, env, args: args.sourceArgs, root, classpath, defaultProperties, additionalProfiles };
    const environment = (this.#environment = await loadEnvironment(options));
    const reads = (this.#reads = new ReadWatcher(environment));
    for (const processor of await this.#extensions<EnvironmentPostProcessor>('EnvironmentPostProcessor')) {
      this.#activity = `The EnvironmentPostProcessor ${processor.constructor.name}`;
      await followProfiles(environment, options, () => processor.postProcessEnvironment(environment));
    }
    this.#activity = undefined;
    const prepared = new events.ApplicationEnvironmentPreparedEvent(environment);
    if (this.#listeners.length > 0) await followProfiles(environment, options, () => this.#announce(prepared));
    reads.watchNewSources();
    applyLogging(environment);
    this.#isLoggingSet = true;
    // Not DEBUG=express:*, which is meant for another library.
    const debug = environment.getProperty('debug');
    this.#owesConditionReport = args.containsOption('debug') ? debug !== 'false' : parseBoolean(debug ?? '') === true;
    return { environment, reads };
  }

  #environmentWithoutFiles(args: readonly string[]): Environment {
    const { cwd = process.cwd(), env = process.env, defaultProperties = {} } = this.#options;
    const sources = processSources({ cwd, root: this.#project?.root ?? cwd, args, env });
    return new Environment([...sources, new MapPropertySource('defaultProperties', defaultProperties)]);
  }

  async #prepareContext(
    project: Project,
    environment: Environment,
    settings: MainProperties,
    args: ApplicationArguments,
  ): Promise<ApplicationContext> {
    const { parent, cwd, initializers } = this.#options;
    const found = { project, runningFiles: this.#runningFiles };
    const context = (this.#context = new ApplicationContext({ ...settings, environment, parent, cwd, found }));
    for (const initializer of await this.#extensions<ApplicationContextInitializer>(
      'ApplicationContextInitializer',
      initializers,
    )) {
      await initializer.initialize(context);
    }
    await this.#announce(new events.ApplicationContextInitializedEvent(context));
    context.registerSingleton('springApplicationArguments', args);
    context.registerSingleton('springApplicationAvailability', new ApplicationAvailability(context));
    context.register(...this.#sources);
    for (const listener of this.#listeners) context.addApplicationListener(listener);
    await this.#announce(new events.ApplicationPreparedEvent(context));
    if (settings.registerShutdownHook) registerShutdownHook(context);
    return context;
  }

  async #fail(error: unknown): Promise<void> {
    const context = this.#context;
    // A signal closed the context under the start. That is no failure, and the hook is about to exit.
    if (isShuttingDown()) return new Promise(() => {});
    try {
      const exitCode = exitCodeOf(error);
      if (exitCode !== 0 && context?.isActive) await context.publishEvent(new events.ExitCodeEvent(exitCode));
      const event = new events.ApplicationFailedEvent(error, context);
      await (context?.isActive ? context.publishEvent(event) : this.#announce(event));
    } catch (err) {
      log.warn(`A listener failed on ApplicationFailedEvent: ${messageOf(err)}`);
    }
    await context?.close();
    this.#printConditionReport();
    const analyzers = await this.#extensions<FailureAnalyzer>('FailureAnalyzer').catch((err: unknown) => {
      log.warn(`The failure analyzers could not be loaded: ${messageOf(err)}`);
      return [];
    });
    reportFailure(error, analyzers, this.#activity);
    exitQuietlyIfUncaught(error);
    await flushOutput();
  }

  async #extensions<T>(key: string, given: readonly T[] = []): Promise<T[]> {
    const listed = (await this.#project?.factories.load(key)) ?? [];
    return sortByOrder([...listed.map(({ type }) => new type() as T), ...given]);
  }

  async #announce(event: object): Promise<void> {
    for (const listener of this.#listeners) await listener.onApplicationEvent(event);
  }

  #printConditionReport(): void {
    if (this.#owesConditionReport && this.#context) print(String(this.#context.conditionReport));
    this.#owesConditionReport = false;
  }
}

function printBanner(mode: string): void {
  if (mode === 'log') log.info(BANNER);
  else if (mode === 'console') print(BANNER);
}

/** Whatever the log level; but where the log is JSON, nothing else may be written. */
function print(text: string): void {
  const { format, write = (line: string) => void process.stdout.write(line) } = logState.settings;
  if (format === 'json') writeEntry(log.name, 'info', text);
  else write(`${text}\n`);
}
