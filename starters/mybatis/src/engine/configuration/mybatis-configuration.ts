import { type AbstractClass, getLogger, type VernalError } from '@vernal/core/support';
import type { CacheFactory } from '../model/cache.js';
import type { CacheOptions } from '../model/cache-options.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { Place } from '../model/place.js';
import { Problems } from '../model/problems.js';
import type { ResultMap, TypeReference } from '../model/result-map.js';
import type { InertSettings, MybatisSettings } from '../model/settings.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import { type Declaration, parseMapper } from '../parse/parse-mapper.js';
import type { Interceptor } from '../plugin/index.js';
import { compileScriptText } from '../script/compile-script.js';
import type { ScriptOptions } from '../script/script-options.js';
import type { SqlSource } from '../script/sql-source.js';
import type { ObjectFactory } from '../types/index.js';
import type { StaticFunctions } from '../script/index.js';
import type { TypeHandler, TypeHandlerOptions } from '../types/type-handler.js';
import { TypeRegistry } from '../types/type-registry.js';
import { applyParameterMap } from './apply-parameter-map.js';
import { CacheDeclarations } from './cache-declarations.js';
import { compileStatement } from './compile-statement.js';
import { DeclarationTable } from './declaration-table.js';
import { Fragments } from './fragments.js';
import { readSettings } from './read-settings.js';
import { ResultMaps } from './result-maps.js';

export interface MybatisConfigurationOptions extends Partial<MybatisSettings>, Partial<InertSettings> {
  /** They replace `${name}` in mapper files, once. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Chooses among statements and fragments that have a `databaseId`. */
  readonly databaseId?: string;
  readonly staticFunctions?: StaticFunctions;
  /** Classes that XML may name: a list, known by their own names, or a record from alias to class. */
  readonly typeAliases?: readonly AbstractClass[] | Readonly<Record<string, TypeReference>>;
  readonly plugins?: readonly Interceptor[];
  /** Creates the objects that rows are read into. */
  readonly objectFactory?: ObjectFactory;
  /** Supplies the store of every `<cache>` that names no `type`. By default, each is in this process's memory. */
  readonly cacheFactory?: CacheFactory;
}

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
  readonly resultMaps = new ResultMaps();
  /** @internal */
  readonly caches: CacheDeclarations;
  readonly #interceptors: Interceptor[] = [];
  readonly #parameterMaps = new DeclarationTable<string[]>('parameter map', 'VERNAL_NO_SUCH_PARAMETER_MAP', undefined);
  readonly #staticFunctions: StaticFunctions | undefined;
  readonly #statements: DeclarationTable<StatementDefinition>;
  readonly #compiled = new Map<Declaration<StatementDefinition>, MappedStatement>();
  readonly #fragments: Fragments;
  readonly #namespaces = new Set<string>();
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
      ...given
    } = options;
    const { settings, inert } = readSettings(given);
    this.settings = settings;
    this.variables = variables;
    this.databaseId = databaseId ?? undefined;
    this.#staticFunctions = staticFunctions;
    this.#statements = new DeclarationTable('statement', 'VERNAL_NO_SUCH_STATEMENT', this.databaseId);
    this.#fragments = new Fragments(this.databaseId);
    this.caches = new CacheDeclarations(this.types, settings.cacheEnabled, cacheFactory);
    if (objectFactory) this.types.objectFactory = objectFactory;
    if (settings.defaultEnumTypeHandler) this.types.defaultEnumTypeHandler = settings.defaultEnumTypeHandler;
    for (const plugin of plugins) this.addInterceptor(plugin);
    if (inert.length > 0) this.#warnings.push(`These MyBatis settings have no effect: ${inert.join(', ')}.`);
    if (Array.isArray(typeAliases)) for (const type of typeAliases) this.registerClass(type);
    else for (const [alias, type] of Object.entries(typeAliases)) this.registerTypeAlias(alias, type);
  }

  /** The namespaces that have a mapper file or a statement. */
  get namespaces(): readonly string[] {
    return [...this.#namespaces];
  }

  /** The plugins, in the order in which they were added. */
  get interceptors(): readonly Interceptor[] {
    return this.#interceptors;
  }

  get statementIds(): readonly string[] {
    return this.#statements.ids();
  }

  /**
   * Reads a mapper file and returns its namespace; `file` names it in messages. It may refer to files that are added
   * later: references are followed, and SQL is compiled, on first use or by {@link validate}.
   */
  addMapperXml(source: string | Uint8Array, file = 'mapper.xml'): string {
    const problems = new Problems();
    const { namespace, statements, resultMaps, fragments, caches, parameterMaps } = parseMapper(
      source,
      file,
      this.variables,
      problems,
    );
    this.#namespaces.add(namespace);
    for (const fragment of fragments) problems.attempt(() => this.#fragments.add(namespace, fragment));
    for (const resultMap of resultMaps) problems.attempt(() => this.resultMaps.add(resultMap));
    for (const statement of statements) problems.attempt(() => this.#statements.add(statement));
    for (const cache of caches) problems.attempt(() => this.caches.add(namespace, cache));
    for (const map of parameterMaps) problems.attempt(() => this.#parameterMaps.add(map));
    problems.throwIfAny();
    return namespace;
  }

  /** Declares a statement that is not written in a mapper file. */
  addStatement(definition: StatementDefinition): void {
    const { namespace, name, place, databaseId } = definition;
    this.#statements.add({ id: `${namespace}.${name}`, place, databaseId, read: () => definition });
    this.#namespaces.add(namespace);
  }

  /** Declares a result map that is not written in a mapper file. */
  addResultMap(resultMap: ResultMap): void {
    this.resultMaps.add({ id: resultMap.id, place: resultMap.place, read: () => resultMap });
  }

  /** Add a plugin before the first session or template is made. */
  addInterceptor(plugin: Interceptor): void {
    this.#interceptors.push(plugin);
  }

  /** As `<cache>` does. `place` names the declaration in messages. */
  addCache(namespace: string, options: CacheOptions = {}, place: Place = { file: namespace }): void {
    this.caches.add(namespace, { place, options });
  }

  /** As `<cache-ref>` does: `namespace` shares the cache of `target`. */
  addCacheRef(namespace: string, target: string, place: Place = { file: namespace }): void {
    this.caches.add(namespace, { place, target });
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

  /** Takes a full id. */
  hasStatement(id: string): boolean {
    return this.#statements.find(id) !== undefined;
  }

  /** `from` is the place that an error names, if there is no such statement. */
  getMappedStatement(id: string, from?: Place): MappedStatement {
    const declaration = this.#statements.get(id, from);
    let statement = this.#compiled.get(declaration);
    if (!statement) this.#compiled.set(declaration, (statement = this.#compile(declaration.read())));
    return statement;
  }

  /** Compiles every statement, follows every reference, and lists what is wrong. */
  findProblems(): VernalError[] {
    const problems = new Problems();
    const roots = this.resultMaps.ids().map((id) => problems.attempt(() => this.resultMaps.get(id)));
    for (const id of this.#statements.ids()) {
      const statement = problems.attempt(() => this.getMappedStatement(id));
      if (!statement) continue;
      roots.push(...statement.resultMaps);
      for (const mapping of statement.sqlSource.mappings) {
        problems.attempt(() => this.types.declaredHandler(mapping, mapping));
      }
    }
    this.caches.check(problems);
    const maps = new Set(roots);
    for (const map of maps) if (map) this.#checkResultMap(map, maps, problems);
    return problems.all;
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
  compileText(text: string, namespace: string, file: string): SqlSource {
    return compileScriptText(text, file, this.#scriptOptions(namespace));
  }

  #compile(definition: StatementDefinition): MappedStatement {
    const { parameterMap, place, namespace } = definition;
    const complete = parameterMap
      ? applyParameterMap(definition, this.#parameterMaps.get(parameterMap, place).read())
      : definition;
    return compileStatement(complete, this.#scriptOptions(namespace), this.resultMaps);
  }

  #scriptOptions(namespace: string): ScriptOptions {
    const { textSubstitution, nullableOnForEach, shrinkWhitespacesInSql } = this.settings;
    return {
      variables: this.variables,
      databaseId: this.databaseId,
      staticFunctions: this.#staticFunctions,
      isScalar: (parameter) => this.types.isScalar(parameter),
      textSubstitution,
      nullableOnForEach,
      shrinkWhitespacesInSql,
      ...this.#fragments.seenFrom(namespace),
    };
  }

  #checkResultMap(map: ResultMap, maps: Set<ResultMap | undefined>, problems: Problems): void {
    const { type, place, mappings, discriminator } = map;
    problems.attempt(() => this.types.resolve(type, place));
    if (discriminator) problems.attempt(() => this.types.declaredHandler(discriminator, place));
    for (const mapping of mappings) {
      problems.attempt(() => this.types.declaredHandler(mapping, mapping.place));
      problems.attempt(() => mapping.select && this.getMappedStatement(mapping.select, mapping.place));
    }
    for (const { resultMap, place } of [...mappings, ...(discriminator?.cases.values() ?? [])]) {
      if (resultMap !== undefined) maps.add(problems.attempt(() => this.resultMaps.get(resultMap, place)));
    }
  }
}
