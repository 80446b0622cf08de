import { type AbstractClass, getLogger, type VernalError } from '@vernal/core/support';
import type { MappedStatement } from '../model/mapped-statement.js';
import { describePlace, errorAt, type Place } from '../model/place.js';
import { Problems } from '../model/problems.js';
import type { ResultMap, TypeReference } from '../model/result-map.js';
import type { InertSettings, MybatisSettings } from '../model/settings.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import { type Declaration, parseMapper } from '../parse/parse-mapper.js';
import type { StaticFunctions } from '../script/index.js';
import type { TypeHandler, TypeHandlerOptions } from '../types/type-handler.js';
import { TypeRegistry } from '../types/type-registry.js';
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
  readonly #staticFunctions: StaticFunctions | undefined;
  readonly #statements: DeclarationTable<StatementDefinition>;
  readonly #compiled = new Map<Declaration<StatementDefinition>, MappedStatement>();
  readonly #fragments: Fragments;
  readonly #namespaces = new Set<string>();
  readonly #warnings: string[] = [];

  constructor(options: MybatisConfigurationOptions = {}) {
    const { variables = {}, databaseId, staticFunctions, typeAliases = [], ...given } = options;
    const { settings, inert } = readSettings(given);
    this.settings = settings;
    this.variables = variables;
    this.databaseId = databaseId ?? undefined;
    this.#staticFunctions = staticFunctions;
    this.#statements = new DeclarationTable('statement', 'VERNAL_NO_SUCH_STATEMENT', this.databaseId);
    this.#fragments = new Fragments(this.databaseId);
    if (inert.length > 0) this.#warnings.push(`These MyBatis settings have no effect: ${inert.join(', ')}.`);
    if (Array.isArray(typeAliases)) for (const type of typeAliases) this.registerClass(type);
    else for (const [alias, type] of Object.entries(typeAliases)) this.registerTypeAlias(alias, type);
  }

  /** The namespaces that have a mapper file or a statement. */
  get namespaces(): readonly string[] {
    return [...this.#namespaces];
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
    const { namespace, statements, resultMaps, fragments, caches } = parseMapper(
      source,
      file,
      this.variables,
      problems,
    );
    this.#namespaces.add(namespace);
    for (const fragment of fragments) problems.attempt(() => this.#fragments.add(namespace, fragment));
    for (const resultMap of resultMaps) problems.attempt(() => this.resultMaps.add(resultMap));
    for (const statement of statements) problems.attempt(() => this.#statements.add(statement));
    for (const cache of caches) {
      this.#warnings.push(`${describePlace(cache)}: <${cache.name}> has no effect; every select reads the database.`);
    }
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
      roots.push(statement.resultMap);
      problems.attempt(() => assertRunnable(statement));
      for (const mapping of statement.sqlSource.mappings) {
        problems.attempt(() => this.types.declaredHandler(mapping, mapping));
      }
    }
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

  #compile(definition: StatementDefinition): MappedStatement {
    const { textSubstitution, nullableOnForEach, shrinkWhitespacesInSql } = this.settings;
    const options = {
      variables: this.variables,
      databaseId: this.databaseId,
      staticFunctions: this.#staticFunctions,
      textSubstitution,
      nullableOnForEach,
      shrinkWhitespacesInSql,
      ...this.#fragments.seenFrom(definition.namespace),
    };
    return compileStatement(definition, options, this.resultMaps);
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

/** Refuses what renders but cannot be run. */
export function assertRunnable({ definition, sqlSource, place }: MappedStatement): void {
  if (definition.statementType !== 'CALLABLE' && sqlSource.mappings.every(({ mode }) => mode === 'IN')) return;
  throw errorAt(
    place,
    'VERNAL_MYBATIS_UNSUPPORTED',
    'stored procedure calls (statementType CALLABLE, and OUT parameters) are not supported.',
    'Write a plain statement, such as: call name(#{argument}).',
  );
}
