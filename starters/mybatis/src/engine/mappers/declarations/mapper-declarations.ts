import type { AbstractClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../configuration/mybatis-configuration.js';
import type { Problems } from '../../model/problems.js';
import type { ResultMap } from '../../model/result-map.js';
import { qualify, splitList, type StatementDefinition } from '../../model/statement-definition.js';
import { annotatedResultMap } from './annotated-result-map.js';
import { declaredShape } from '../methods/declared-shape.js';
import { instantiate } from '../methods/instantiate.js';
import { MapperCache, mapperMetadataOf } from '../decorators/mapper-metadata.js';
import { type MapperMethod, methodError, statementMethodsOf } from '../methods/mapper-methods.js';
import type { MapperStatements } from './mapper-statements.js';
import { providerSource } from './provider-source.js';
import type { ResultShape } from '../methods/result-shape.js';

const DECORATORS = {
  options: '@Options',
  selectKeys: '@SelectKey',
  languages: '@Lang',
  resultMaps: 'a result decorator',
} as const;

/** Adds what mappers' decorators declare to one configuration, each thing once, so that a binding can be tried again. */
export class MapperDeclarations {
  readonly #configuration: MybatisConfiguration;
  readonly #statements: MapperStatements;
  readonly #added = new Map<string, AbstractClass>();
  readonly #withCache = new Set<AbstractClass>();
  readonly #begun = new Set<AbstractClass>();

  constructor(configuration: MybatisConfiguration, statements: MapperStatements) {
    this.#configuration = configuration;
    this.#statements = statements;
  }

  /** Also declares the mappers that this one refers to, so that the order of binding does not matter. */
  declare(type: AbstractClass, problems: Problems): { method: MapperMethod; shape: ResultShape | undefined }[] {
    this.#begun.add(type);
    const instance = instantiate(type);
    const namespace = this.#statements.namespaceOf(type);
    const wanted: (string | AbstractClass)[] = [];
    const methods = statementMethodsOf(type).map((method) => {
      const shape = problems.attempt(() => declaredShape(method, instance));
      problems.attempt(() => this.#declareMethod(method, shape, namespace, wanted));
      return { method, shape };
    });
    problems.attempt(() => this.#declareCache(type, namespace, wanted));
    for (const reference of wanted) {
      const other = typeof reference === 'string' ? this.#declarerOf(reference) : reference;
      if (other && !this.#begun.has(other)) problems.attempt(() => this.declare(other, problems));
    }
    return methods;
  }

  #declarerOf(id: string): AbstractClass | undefined {
    if (this.#configuration.hasStatement(id) || this.#configuration.resultMaps.ids().includes(id)) return undefined;
    const namespace = id.slice(0, id.lastIndexOf('.'));
    return this.#configuration.knownMappers.find((type) => {
      const metadata = mapperMetadataOf(type);
      return metadata !== undefined && (metadata.namespace ?? type.name) === namespace;
    });
  }

  #declareCache(type: AbstractClass, namespace: string, wanted: (string | AbstractClass)[]): void {
    const [declaration] = MapperCache.valuesOn(type);
    if (!declaration || this.#withCache.has(type)) return;
    const place = { file: type.name };
    const { caches, annotated } = this.#configuration.catalog;
    annotated.set(type.name, type);
    if ('options' in declaration) caches.add(namespace, { place, options: declaration.options });
    else {
      const { target } = declaration;
      const named = typeof target === 'string';
      caches.add(namespace, { place, target: named ? target : this.#statements.namespaceOf(target) });
      wanted.push(named ? `${target}.` : target);
    }
    this.#withCache.add(type);
  }

  /** The mapper's own XML may replace a statement that it inherits. */
  #declareMethod(method: MapperMethod, shape: ResultShape | undefined, namespace: string, wanted: unknown[]): void {
    const configuration = this.#configuration;
    const { mapper, name, label, annotatedIn, statements, selectKeys } = method;
    const id = `${namespace}.${name}`;
    checkDecorators(method);
    if (!annotatedIn || this.#added.get(id) === mapper || (annotatedIn !== mapper && configuration.hasStatement(id)))
      return;
    this.#statements.noteAnnotated(namespace);
    const { databaseId: _, ...options } =
      method.options.find(({ databaseId }) => databaseId === configuration.databaseId) ??
      method.options.find(({ databaseId }) => databaseId === undefined) ??
      {};
    const place = { file: label };
    configuration.catalog.annotated.set(label, annotatedIn);
    const sources = statements.map(
      ({ provider }) => provider && providerSource(provider, method, namespace, configuration, shape?.kind === 'paged'),
    );
    const results = this.#declareResults(method, shape, namespace, wanted);
    for (const [at, { provider: _provider, affectData, ...statement }] of statements.entries()) {
      const sqlSource = sources[at];
      configuration.catalog.addStatement({
        ...options,
        ...statement,
        ...results,
        flushCache: options.flushCache ?? affectData,
        sqlSource,
        selectKeys,
        lang: method.languages[0],
        namespace,
        name,
        place,
      });
    }
    this.#added.set(id, mapper);
  }

  #declareResults(
    { name, label, resultMaps: [annotations] }: MapperMethod,
    shape: ResultShape | undefined,
    namespace: string,
    wanted: unknown[],
  ): Pick<StatementDefinition, 'resultMap' | 'resultType'> {
    // A nested select reaches the statement without its method, and needs the class too.
    if (!annotations) return { resultType: shape?.type };
    if (annotations.reference !== undefined) {
      wanted.push(...splitList(annotations.reference).map((id) => qualify(namespace, id)));
      return { resultMap: annotations.reference };
    }
    const id = `${namespace}.${annotations.id ?? `${name}-results`}`;
    const { types } = this.#configuration;
    const map = annotatedResultMap(annotations, shape?.type, { id, namespace, place: { file: label }, types });
    this.#configuration.catalog.addResultMap(map);
    const cases = [...(map.discriminator?.cases.values() ?? [])].map(({ resultMap }) => resultMap as ResultMap);
    for (const { mappings } of [map, ...cases]) {
      wanted.push(...mappings.flatMap(({ select, resultMap }) => select ?? resultMap ?? []));
    }
    return { resultMap: id };
  }
}

function checkDecorators(method: MapperMethod): void {
  const refuse = (reason: string, action: string) =>
    methodError(method, 'VERNAL_INVALID_MAPPER_METHOD', reason, action);
  for (const [key, decorator] of Object.entries(DECORATORS)) {
    if (method.annotatedIn || method[key as keyof typeof DECORATORS].length === 0) continue;
    throw refuse(`has ${decorator} but no SQL annotation.`, 'Say it on the statement in XML instead.');
  }
  const [annotations] = method.resultMaps;
  const selects = method.statements.some(({ kind }) => kind === 'select');
  if (selects && method.selectKeys.length > 0)
    throw refuse('has @SelectKey on a select.', 'Move it to an insert or an update.');
  if (!annotations) return;
  if (!selects) throw refuse('maps results, but is no select.', 'Remove the result decorators.');
  const { reference, id, results, args, discriminator } = annotations;
  if (reference !== undefined && (id ?? results[0] ?? args[0] ?? discriminator)) {
    throw refuse('has both @ResultMap and mappings of its own.', 'Keep one of the two.');
  }
}
