import { type AbstractClass, getLogger, type VernalError } from '@vernal/core/support';
import type { CacheOptions } from '../model/cache-options.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { Place } from '../model/place.js';
import { Problems } from '../model/problems.js';
import type { ResultMap, TypeReference } from '../model/result-map.js';
import type { MybatisSettings } from '../model/settings.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import type { Interceptor } from '../plugin/index.js';
import { compileLanguage } from '../script/compile-language.js';
import { compileScript, scriptElement } from '../script/compile-script.js';
import type { LanguageDriver, LanguageReference } from '../script/model/language-driver.js';
import type { SqlSource } from '../script/model/sql-source.js';
import type { TypeHandler, TypeHandlerOptions } from '../types/type-handler.js';
import { TypeRegistry } from '../types/type-registry.js';
import { CacheDeclarations } from './cache-declarations.js';
import { Catalog } from './catalog.js';
import { checkCatalog } from './check-catalog.js';
import type { MybatisConfigurationOptions } from './configuration-options.js';
import { KnownMappers } from './known-mappers.js';
import { LanguageDrivers } from './language-drivers.js';
import type { MapperSourceFile } from './mapper-source-file.js';
import { readSettings } from './read-settings.js';
import type { ResultMaps } from './result-maps.js';

const log = getLogger('vernal.mybatis');

/**
 * Settings, mappers and types: all that MyBatis knows apart from the database.
 *
 * @example
 * const configuration = new MybatisConfiguration({ mapUnderscoreToCamelCase: true, typeAliases: [Book] });
 * configuration.addMapperXml(readFileSync('BookMapper.xml'), 'BookMapper.xml');
 * configuration.validate();
 */
export class MybatisConfiguration {
  readonly settings: MybatisSettings;
  readonly variables: Readonly<Record<string, string>>;
  readonly databaseId: string | undefined;
  /** @internal */
  readonly types = new TypeRegistry();
  /** @internal */
  readonly knownMappers = new KnownMappers();
  /** @internal */
  catalog: Catalog;
  /** @internal */
  sourceFiles: MapperSourceFile[] = [];
  readonly #createCatalog: (previous?: Catalog) => Catalog;
  /** What was declared in code, to be declared again after a reload. */
  readonly #additions: ((catalog: Catalog) => void)[] = [];
  /** Lets a call that a reload overtakes follow references in the version that it began with. */
  readonly #retired = new WeakMap<Place, Catalog>();
  readonly #languages = new LanguageDrivers();
  readonly #interceptors: Interceptor[] = [];
  readonly #warnings: string[] = [];

  constructor(options: MybatisConfigurationOptions = {}) {
    const {
      variables = {},
      databaseId,
      staticFunctions,
      typeAliases = [],
      plugins = [],
      objectFactory,
      cacheFactory,
      languageDrivers = [],
      ...given
    } = options;
    const { settings, inert } = readSettings(given);
    this.settings = settings;
    this.variables = variables;
    this.databaseId = databaseId ?? undefined;
    const { textSubstitution, nullableOnForEach, shrinkWhitespacesInSql } = settings;
    const isScalar = (parameter: object) => this.types.isScalar(parameter);
    const script = {
      variables,
      databaseId: this.databaseId,
      staticFunctions,
      isScalar,
      textSubstitution,
      nullableOnForEach,
      shrinkWhitespacesInSql,
    };
    this.#createCatalog = (previous) =>
      new Catalog(
        { script, findDriver: (reference, place) => this.#findDriver(reference, place) },
        (unread) => new CacheDeclarations(this.types, settings.cacheEnabled, cacheFactory, unread, previous?.caches),
      );
    this.catalog = this.#createCatalog();
    this.#languages.default = settings.defaultScriptingLanguage;
    for (const [name, driver] of Object.entries(languageDrivers))
      this.registerLanguageDriver(driver, Array.isArray(languageDrivers) ? undefined : name);
    if (objectFactory) this.types.objectFactory = objectFactory;
    if (settings.defaultEnumTypeHandler) this.types.defaultEnumTypeHandler = settings.defaultEnumTypeHandler;
    for (const plugin of plugins) this.addInterceptor(plugin);
    if (inert.length > 0) this.#warnings.push(`These MyBatis settings have no effect: ${inert.join(', ')}.`);
    if (Array.isArray(typeAliases)) for (const type of typeAliases) this.registerClass(type);
    else for (const [alias, type] of Object.entries(typeAliases)) this.registerTypeAlias(alias, type);
  }

  /** @internal */
  get resultMaps(): ResultMaps {
    return this.catalog.resultMaps;
  }

  /** @internal */
  get caches(): CacheDeclarations {
    return this.catalog.caches;
  }

  /** The namespaces that have a mapper file or a statement. */
  get namespaces(): readonly string[] {
    return [...this.catalog.namespaces];
  }

  /** The plugins, in the order in which they were added. */
  get interceptors(): readonly Interceptor[] {
    return this.#interceptors;
  }

  get statementIds(): readonly string[] {
    return this.catalog.statements.ids();
  }

  /**
   * Reads a mapper file and returns its namespace; `file` names it in messages. It may refer to files that are added
   * later: references are followed, and SQL is compiled, on first use or by {@link validate}.
   */
  addMapperXml(source: string | Uint8Array, file = 'mapper.xml'): string {
    this.sourceFiles.push({ source, file });
    return this.catalog.addMapperXml(source, file);
  }

  /** @internal Declares a statement that is not written in a mapper file. */
  addStatement(definition: StatementDefinition): void {
    this.#add((catalog) => catalog.addStatement(definition));
  }

  /** @internal Declares a result map that is not written in a mapper file. */
  addResultMap(resultMap: ResultMap): void {
    this.#add((catalog) => catalog.addResultMap(resultMap));
  }

  /** Add a plugin before the first session or template is made. */
  addInterceptor(plugin: Interceptor): void {
    this.#interceptors.push(plugin);
  }

  /** @internal As `<cache>` does. `place` names the declaration in messages. */
  addCache(namespace: string, options: CacheOptions = {}, place: Place = { file: namespace }): void {
    this.#add(({ caches }) => caches.add(namespace, { place, options }));
  }

  /** @internal As `<cache-ref>` does: `namespace` shares the cache of `target`. */
  addCacheRef(namespace: string, target: string, place: Place = { file: namespace }): void {
    this.#add(({ caches }) => caches.add(namespace, { place, target }));
  }

  /** Lets XML name a class by its own name, with or without a Java package before it. */
  registerClass(type: AbstractClass<unknown>): void {
    this.types.registerClass(type);
  }

  /** Lets XML name a type by a short name or by a Java class's full name. */
  registerTypeAlias(alias: string, type: TypeReference): void {
    this.types.registerAlias(alias, type);
  }

  /** Register a handler before the first statement that needs it runs. */
  registerTypeHandler<T>(handler: TypeHandler<T>, options: TypeHandlerOptions = {}): void {
    this.types.registerHandler(handler, options);
  }

  /** Lets `lang` name a driver: by `name`, or else by its class's name, with or without a Java package before it. */
  registerLanguageDriver(driver: LanguageDriver, name?: string): void {
    this.#languages.register(driver, name);
  }

  /** The driver of every statement that names none. Set it before the first statement is compiled. */
  setDefaultLanguageDriver(driver: LanguageReference): void {
    if (typeof driver === 'object') this.registerLanguageDriver(driver);
    this.#languages.default = driver;
  }

  /** Takes a full id. */
  hasStatement(id: string): boolean {
    return this.catalog.statements.find(id) !== undefined;
  }

  /** `from` is the place that an error names, if there is no such statement. */
  getMappedStatement(id: string, from?: Place): MappedStatement {
    return ((from && this.#retired.get(from)) ?? this.catalog).getStatement(id, from);
  }

  /** Compiles every statement, follows every reference, and lists what is wrong. */
  findProblems(): VernalError[] {
    const problems = new Problems();
    checkCatalog(this.catalog, this.types, problems);
    return problems.all.map((problem) => this.catalog.locate(problem));
  }

  /** Throws what {@link findProblems} finds, all in one error. */
  validate(): void {
    new Problems(this.findProblems()).throwIfAny();
  }

  /** @internal Said once, when the configuration is put to work. */
  logWarnings(): void {
    for (const warning of this.#warnings.splice(0)) log.warn(warning);
  }

  /** @internal Compiles SQL that a provider gives at run time. `file` names the provider in messages. */
  compileText(text: string, statementId: string, file: string, lang?: LanguageReference): SqlSource {
    const options = this.catalog.scriptOptions(statementId.slice(0, statementId.lastIndexOf('.')));
    const driver = this.#findDriver(lang, { file });
    const element = scriptElement(text, file);
    return driver ? compileLanguage(element, { driver, statementId }, options) : compileScript(element, options);
  }

  /**
   * @internal Changes to other mapper files if nothing is wrong with them, and else throws. Nothing is awaited, so no
   * call sees a version that is being tried. `bind` checks the mappers, and returns the step that moves them over.
   */
  replaceFiles(files: readonly MapperSourceFile[], bind: (problems: Problems) => () => void): void {
    const previous = this.catalog;
    const next = (this.catalog = this.#createCatalog(previous));
    try {
      const problems = new Problems();
      for (const { source, file } of files) problems.attempt(() => next.addMapperXml(source, file));
      for (const addition of this.#additions) problems.attempt(() => addition(next));
      const moveMappers = bind(problems);
      new Problems([...problems.all, ...this.findProblems()]).throwIfAny();
      moveMappers();
    } catch (error) {
      this.catalog = previous;
      throw error;
    }
    this.sourceFiles = [...files];
    const kept = new Set(next.referringPlaces());
    for (const place of previous.referringPlaces()) {
      if (kept.has(place)) continue;
      this.#retired.set(place, previous);
      previous.resultMaps.keepServing(place);
    }
  }

  #add(addition: (catalog: Catalog) => void): void {
    addition(this.catalog);
    this.#additions.push(addition);
  }

  #findDriver(reference: LanguageReference | undefined, place: Place): LanguageDriver | undefined {
    return this.#languages.find(reference, place, (name) => {
      const resolved = new Problems().attempt(() => this.types.resolve(name, place));
      return resolved?.kind === 'class' ? resolved.type : undefined;
    });
  }
}
