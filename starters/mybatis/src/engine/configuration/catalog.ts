import { type AbstractClass, sourceFileOf, VernalError } from '@vernal/core/support';
import type { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import type { Place } from '../model/place.js';
import { Problems } from '../model/problems.js';
import type { ResultMap } from '../model/result-map.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import { type Declaration, type MapperFile, parseMapper } from '../parse/parse-mapper.js';
import type { LanguageDriver, LanguageReference } from '../script/model/language-driver.js';
import type { ScriptOptions } from '../script/model/script-options.js';
import { applyParameterMap } from './apply-parameter-map.js';
import type { CacheDeclarations } from './cache-declarations.js';
import { compileStatement } from './compile-statement.js';
import { DeclarationTable } from './declaration-table.js';
import { Fragments } from './fragments.js';
import { ResultMaps } from './result-maps.js';
import { UnreadFiles } from './unread-files.js';

/** What a catalog takes from its configuration. */
export interface CatalogContext {
  readonly script: ScriptOptions;
  findDriver(reference: LanguageReference | undefined, place: Place): LanguageDriver | undefined;
}

/** All that mapper files and annotations declare. A reload builds a new one, and leaves the old one as it is. */
export class Catalog {
  readonly unread = new UnreadFiles();
  readonly resultMaps = new ResultMaps(this.unread);
  readonly caches: CacheDeclarations;
  readonly statements: DeclarationTable<StatementDefinition>;
  readonly namespaces = new Set<string>();
  /** The class behind each place that names an annotated method or a mapper. */
  readonly annotated = new Map<string, AbstractClass>();
  /** What adding files has thrown. */
  readonly fileProblems = new Problems();
  readonly #context: CatalogContext;
  readonly #parameterMaps: DeclarationTable<string[]>;
  readonly #fragments: Fragments;
  readonly #compiled = new Map<Declaration<StatementDefinition>, MappedStatement>();

  constructor(context: CatalogContext, createCaches: (unread: UnreadFiles) => CacheDeclarations) {
    const { databaseId } = context.script;
    this.#context = context;
    this.caches = createCaches(this.unread);
    this.statements = new DeclarationTable('statement', 'VERNAL_NO_SUCH_STATEMENT', this.unread, databaseId);
    this.#parameterMaps = new DeclarationTable('parameter map', 'VERNAL_NO_SUCH_PARAMETER_MAP', this.unread);
    this.#fragments = new Fragments(this.unread, databaseId);
  }

  addMapperXml(source: string | Uint8Array, file: string): string {
    const problems = new Problems();
    const { namespace, statements, resultMaps, fragments, caches, parameterMaps } = this.#parse(source, file, problems);
    this.namespaces.add(namespace);
    for (const fragment of fragments) problems.attempt(() => this.#fragments.add(namespace, fragment));
    for (const resultMap of resultMaps) problems.attempt(() => this.resultMaps.add(resultMap));
    for (const statement of statements) problems.attempt(() => this.statements.add(statement));
    for (const cache of caches) problems.attempt(() => this.caches.add(namespace, cache));
    for (const map of parameterMaps) problems.attempt(() => this.#parameterMaps.add(map));
    for (const problem of problems.all) this.fileProblems.add(problem);
    problems.throwIfAny();
    return namespace;
  }

  addStatement(definition: StatementDefinition): void {
    const { namespace, name, place, databaseId } = definition;
    this.statements.add({ id: `${namespace}.${name}`, place, databaseId, read: () => definition });
    this.namespaces.add(namespace);
  }

  addResultMap(resultMap: ResultMap): void {
    this.resultMaps.add({ id: resultMap.id, place: resultMap.place, read: () => resultMap });
  }

  getStatement(id: string, from?: Place): MappedStatement {
    const declaration = this.statements.get(id, from);
    let statement = this.#compiled.get(declaration);
    if (!statement) this.#compiled.set(declaration, (statement = this.#compile(declaration.read())));
    return statement;
  }

  scriptOptions(namespace: string): ScriptOptions {
    return { ...this.#context.script, ...this.#fragments.seenFrom(namespace) };
  }

  /** Every place from which a compiled statement may yet follow a reference. */
  referringPlaces(): Place[] {
    const statements = [...this.#compiled.values()];
    const places: Place[] = statements.flatMap(({ sqlSource }) => sqlSource.mappings);
    const problems = new Problems();
    const roots = [...this.resultMaps.ids(), ...statements.flatMap(({ resultMaps }) => resultMaps)];
    for (const root of roots) {
      const maps = problems.attempt(() => this.resultMaps.reachableFrom(this.resultMaps.get(root))) ?? [];
      for (const { mappings, discriminator } of maps) {
        places.push(...[...mappings, ...(discriminator?.cases.values() ?? [])].map(({ place }) => place));
      }
    }
    return places;
  }

  /** Adds the source file to an annotation's problem. That takes a source map, so it is not done beforehand. */
  locate(problem: VernalError): VernalError {
    const { code, action, cause, diagnosis } = problem;
    const { file: label = '', line = 1 } = diagnosis?.place ?? {};
    const type = this.annotated.get(label);
    const file = type && sourceFileOf(type);
    if (!file) return problem;
    const message = `${label} (${file})${line === 1 ? '' : `, line ${line} of its SQL`}: ${diagnosis?.summary}`;
    return new MybatisError(code, message, {
      action,
      cause,
      diagnosis: { ...diagnosis, place: { file }, summary: message },
    });
  }

  #parse(source: string | Uint8Array, file: string, problems: Problems): MapperFile {
    try {
      return parseMapper(source, file, this.#context.script.variables ?? {}, problems);
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.fileProblems.add(error);
      const namespace = this.unread.add(source, file, error);
      if (namespace !== undefined) this.namespaces.add(namespace);
      throw error;
    }
  }

  #compile(definition: StatementDefinition): MappedStatement {
    const { parameterMap, place, namespace, lang } = definition;
    const complete = parameterMap
      ? applyParameterMap(definition, this.#parameterMaps.get(parameterMap, place).read())
      : definition;
    const driver = this.#context.findDriver(lang, place);
    return compileStatement(complete, this.scriptOptions(namespace), this.resultMaps, driver);
  }
}
