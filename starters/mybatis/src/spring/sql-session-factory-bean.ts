import {
  type ApplicationContext,
  bind,
  ClassScanner,
  Environment,
  FactoryBean,
  type Resource,
  ResourceLoader,
  currentRehearsal,
} from '@vernal/core';
import { checkOptions, getLogger, type VernalError } from '@vernal/core/support';
import type { DataSource } from '@vernal/starter-jdbc';
import path from 'node:path';
import { MemoryCache } from '../engine/configuration/memory-cache.js';
import { CacheProvider, MybatisConfiguration, MybatisError, SqlSessionFactory } from '../engine/index.js';
import { loadMappers } from '../engine/standalone/load-mappers.js';
import type { SqlSessionFactoryBeanOptions as Options } from './factory/factory-options.js';
import { findPackageClasses } from './factory/find-package-classes.js';
import { findMapperFiles, splitLocations } from './factory/find-mapper-files.js';
import { openReport, throwJointly } from './factory/joint-report.js';
import { type KnownMappers, mappersUsing } from './factory/mappers-using.js';
import { type OpenedConfiguration, openConfiguration } from './factory/open-configuration.js';
import { registerParts } from './factory/register-parts.js';
import { type ScannedTypes, scanPackages } from './factory/scan-packages.js';
import { joinContext } from './join-context.js';
import type { RehearsedFactory } from './rehearsed-factory.js';
import { findMapperProblems } from './find-mapper-problems.js';
import { loadMapperXml } from './load-mapper-xml.js';
import { MapperFactoryBean } from './mapper-factory-bean.js';
import { missingProperty } from './missing-property.js';

/**
 * Builds a SqlSessionFactory from mapper files. {@link Options} describes the fields.
 *
 * @example
 * @Bean()
 * sqlSessionFactory(dataSource: DataSource): SqlSessionFactoryBean {
 *   return new SqlSessionFactoryBean({ dataSource, mapperLocations: 'classpath:sql/*.xml' });
 * }
 */
export class SqlSessionFactoryBean extends FactoryBean<SqlSessionFactory> implements Options {
  dataSource: Options['dataSource'];
  configuration: Options['configuration'];
  configLocation: Options['configLocation'];
  configurationProperties: Options['configurationProperties'];
  configurationCustomizers: Options['configurationCustomizers'];
  mapperLocations: Options['mapperLocations'];
  typeAliases: Options['typeAliases'];
  typeAliasesPackage: Options['typeAliasesPackage'];
  typeAliasesSuperType: Options['typeAliasesSuperType'];
  typeHandlers: Options['typeHandlers'];
  typeHandlersPackage: Options['typeHandlersPackage'];
  javaClasses: Options['javaClasses'];
  plugins: Options['plugins'];
  scriptingLanguageDrivers: Options['scriptingLanguageDrivers'];
  defaultScriptingLanguageDriver: Options['defaultScriptingLanguageDriver'];
  objectFactory: Options['objectFactory'];
  databaseIdProvider: Options['databaseIdProvider'];
  cache: Options['cache'];
  cacheFactory: Options['cacheFactory'];
  transactionFactory: Options['transactionFactory'];
  mappers: Options['mappers'];
  failFast = false;
  reload: Options['reload'];
  #watcher: { close(): void } | undefined;
  #resources = new ResourceLoader({ classpath: [path.resolve('resources')] });
  #context: ApplicationContext | undefined;
  /** Mapper files that `mapperLocations` did not lead to. */
  readonly #otherFiles: Resource[] = [];
  #problems: readonly VernalError[] = [];
  #name = 'sqlSessionFactory';
  #factory: SqlSessionFactory | Promise<SqlSessionFactory> | undefined;

  constructor(options: Options = {}) {
    super();
    checkOptionNames(options, Object.keys(this));
    Object.assign(this, options);
  }

  setBeanName(name: string): void {
    this.#name = name;
  }

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.#resources = resourceLoader;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  /** Builds at start-up, so that a broken file is found then. */
  async afterPropertiesSet(): Promise<void> {
    const context = this.#context;
    const provider =
      !this.cacheFactory && context?.containsBean(CacheProvider) && (await context.getBeanAsync(CacheProvider));
    const isFinished = this.configuration instanceof MybatisConfiguration;
    if (provider && !isFinished) this.cacheFactory = provider.cacheFactory(this.#name);
    const { configuration } = await this.#start();
    if (context) await findPackageClasses(configuration, context.getBean(ClassScanner));
    if (provider && isFinished && configuration.caches.stores().some((store) => store instanceof MemoryCache)) {
      getLogger('vernal.mybatis').warn(
        `The caches of '${this.#name}' stay in this process, since a MybatisConfiguration that exists already cannot take the CacheProvider. Give configuration as the options alone.`,
      );
    }
    // XML gives text to a field that has no default.
    const reload = this.reload ?? (this.#context && bind(this.#context.environment, 'mybatis.reload', Boolean));
    if (String(reload).toLowerCase() !== 'true') return;
    const { MapperWatcher } = await import('./reload/mapper-watcher.js');
    const locations = [...splitLocations(this.mapperLocations), ...this.#otherFiles];
    this.#watcher ??= new MapperWatcher({ configuration, locations, resourceLoader: this.#resources });
  }

  destroy(): void {
    this.#watcher?.close();
  }

  override getObjectType(): typeof SqlSessionFactory {
    return SqlSessionFactory;
  }

  /** A promise, while a config file, a package or a databaseIdProvider is being waited for. */
  getObject(): SqlSessionFactory | Promise<SqlSessionFactory> {
    return (this.#factory ??= this.#build());
  }

  async #start(): Promise<SqlSessionFactory> {
    try {
      return await this.getObject();
    } catch (error) {
      const report = openReport(this.#context);
      for (const problem of this.#problems) report?.add(problem);
      if (!report && this.#context && this.#problems.length > 0)
        await throwJointly(this.#problems, this.#name, this.#context);
      throw error;
    }
  }

  #build(): SqlSessionFactory | Promise<SqlSessionFactory> {
    const dataSource = this.dataSource ?? missingProperty('SqlSessionFactoryBean', 'dataSource');
    if (this.databaseIdProvider || this.typeAliasesPackage || this.typeHandlersPackage) return this.#load(dataSource);
    const opened = openConfiguration(this, undefined, this.#resources, () => this.#scanner());
    const assemble = (ready: OpenedConfiguration) => this.#assemble(dataSource, ready, { aliases: [], handlers: [] });
    return opened instanceof Promise ? opened.then(assemble) : assemble(opened);
  }

  async #load(dataSource: DataSource): Promise<SqlSessionFactory> {
    const databaseId = await this.databaseIdProvider?.getDatabaseId(dataSource);
    const scanned = await scanPackages(this, this.#scanner());
    const opened = await openConfiguration(this, databaseId, this.#resources, () => this.#scanner());
    return this.#assemble(dataSource, opened, scanned);
  }

  #scanner(): ClassScanner {
    return this.#context?.getBean(ClassScanner) ?? scannerOfMainModule();
  }

  #assemble(dataSource: DataSource, opened: OpenedConfiguration, scanned: ScannedTypes): SqlSessionFactory {
    const { configuration, mappers: listed } = opened;
    currentRehearsal()?.note<RehearsedFactory>({
      kind: 'mybatis.factory',
      name: this.#name,
      configuration,
      dataSource,
    });
    joinContext(configuration, this.#context);
    registerParts(configuration, this, scanned);
    const files = [...(listed?.files ?? []), ...findMapperFiles(this.mapperLocations, this.#resources)];
    const problems = loadMappers(configuration, files);
    const known = this.#knownMappers();
    const types = [...(listed?.types ?? []), ...known.types];
    configuration.knownMappers.add(types);
    const application = this.#context ?? { root: process.cwd(), resourceLoader: this.#resources };
    this.#otherFiles.push(...(listed?.files ?? []), ...loadMapperXml(configuration, types, application, problems));
    // Files may refer to the annotations of a mapper that is not known yet, so they are then checked along with it.
    if (known.complete || this.failFast || problems.all.length > 0 || openReport(this.#context))
      for (const problem of findMapperProblems(configuration, types)) problems.add(problem);
    this.#problems = problems.all;
    problems.throwIfAny();
    return (this.#factory =
      this.transactionFactory?.createSessionFactory(configuration, dataSource) ??
      new SqlSessionFactory(configuration, dataSource));
  }

  #knownMappers(): KnownMappers {
    if (this.mappers) return { types: this.mappers, complete: true };
    return this.#context ? mappersUsing(this.#name, this.#context, MapperFactoryBean) : { types: [], complete: false };
  }
}

function checkOptionNames(options: object, known: readonly string[]): void {
  checkOptions(
    'A SqlSessionFactoryBean',
    options,
    known,
    (message, action) => new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, { action }),
  );
}

/** For a bean whose `getObject` is called by hand, with no container to give it a scanner. */
function scannerOfMainModule(): ClassScanner {
  const main = process.argv.slice(1, 2);
  return new ClassScanner(
    new Environment([]),
    process.cwd(),
    () => main,
    () => ({}),
  );
}
