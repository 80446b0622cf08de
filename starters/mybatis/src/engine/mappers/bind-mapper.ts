import type { AbstractClass } from '@vernal/core/support';
import type { Catalog } from '../configuration/catalog.js';
import { checkOutParameters } from '../configuration/check-catalog.js';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { Problems } from '../model/problems.js';
import { checkReferences } from './checks/check-references.js';
import { checkResultProperties } from './checks/check-result-properties.js';
import { guardNames } from './checks/guard-names.js';
import { checkBoundsFit, checkShapeFits } from './methods/declared-shape.js';
import { MapperDeclarations } from './declarations/mapper-declarations.js';
import { MapperStatements } from './declarations/mapper-statements.js';
import { methodParameters, parameterMaker } from './methods/method-parameters.js';
import { withPositionalNames } from './methods/positional-names.js';
import type { ResultShape } from './methods/result-shape.js';

/** All that a call needs, worked out beforehand. A reload assigns to it, and so reaches the mappers in use. */
export interface BoundMethod {
  readonly name: string;
  /** `UserMapper.insert` */
  readonly label: string;
  readonly parameterNames: readonly string[];
  readonly shape: ResultShape;
  readonly statement: MappedStatement;
  readonly toParameter: (args: unknown[]) => unknown;
  /** Which argument holds the row bounds, or the page request. */
  readonly boundsAt: number | undefined;
}

interface Bindings {
  readonly statements: MapperStatements;
  readonly declarations: MapperDeclarations;
  readonly mappers: Map<AbstractClass, readonly BoundMethod[]>;
}

const bindings = new WeakMap<Catalog, Bindings>();

/**
 * Adds a mapper's annotated statements to a configuration that already has the mapper files, and checks every method.
 * What is wrong goes to `problems`. Binding a class again does nothing.
 */
export function boundMethods(
  configuration: MybatisConfiguration,
  type: AbstractClass,
  problems: Problems,
): readonly BoundMethod[] {
  const { catalog } = configuration;
  let known = bindings.get(catalog);
  if (!known) {
    const statements = new MapperStatements(configuration);
    known = { statements, declarations: new MapperDeclarations(configuration, statements), mappers: new Map() };
    bindings.set(catalog, known);
  }
  const bound = known.mappers.get(type);
  if (bound) return bound;
  configuration.knownMappers.add([type]);
  const own = new Problems();
  const methods = own.attempt(() => bind(type, configuration, known, own)) ?? [];
  if (own.all.length === 0) known.mappers.set(type, methods);
  for (const problem of own.all) problems.add(catalog.locate(problem));
  return methods;
}

export function methodsInUse({ catalog }: MybatisConfiguration): BoundMethod[] {
  return [...(bindings.get(catalog)?.mappers.values() ?? [])].flat();
}

/** Binds again every mapper that was bound to `previous`. The step that it returns moves their instances over. */
export function rebindMappers(configuration: MybatisConfiguration, previous: Catalog, problems: Problems): () => void {
  const mappers = [...(bindings.get(previous)?.mappers ?? [])].map(([type, inUse]) => {
    return { type, inUse, fresh: boundMethods(configuration, type, problems) };
  });
  return () => {
    for (const { type, inUse, fresh } of mappers) {
      inUse.forEach((method, at) => Object.assign(method, fresh[at]));
      bindings.get(configuration.catalog)?.mappers.set(type, inUse);
    }
  };
}

function bind(
  type: AbstractClass,
  configuration: MybatisConfiguration,
  known: Bindings,
  problems: Problems,
): BoundMethod[] {
  const { statements, declarations } = known;
  const declared = declarations.declare(type, problems);
  // So that a parameterType can name a class that is known only as a result.
  for (const { shape } of declared)
    if (typeof shape?.type === 'function') configuration.types.noteResultClass(shape.type);
  return declared.flatMap(({ method, shape }) => {
    const statement = problems.attempt(() => statements.find(method, statements.namespaceOf(type)));
    const named = problems.attempt(() => methodParameters(method, shape?.kind === 'paged'));
    const parameters = named && statement ? withPositionalNames(named, statement) : named;
    if (statement) problems.attempt(() => checkOutParameters(statement));
    if (statement && shape) problems.attempt(() => checkShapeFits(method, shape, statement));
    if (statement && parameters) checkReferences(method, parameters, statement, configuration, problems);
    if (statement && method.resultMaps.length > 0) checkMappings(configuration, statement, problems);
    if (shape && parameters) problems.attempt(() => checkBoundsFit(method, shape, parameters));
    if (!statement || !shape || !parameters) return [];
    checkResultProperties(configuration, statement.returning(shape.type), problems);
    const toParameter = guardNames(parameterMaker(parameters, statement), method.label, parameters, statement);
    return {
      name: method.name,
      label: method.label,
      parameterNames: parameters.names,
      shape,
      statement: statement.returning(shape.type),
      toParameter,
      boundsAt: parameters.boundsAt,
    };
  });
}

function checkMappings(configuration: MybatisConfiguration, { resultMap }: MappedStatement, problems: Problems): void {
  const maps = problems.attempt(() => configuration.resultMaps.reachableFrom(resultMap)) ?? [];
  for (const mapping of maps.flatMap(({ mappings }) => mappings)) {
    problems.attempt(() => configuration.types.declaredHandler(mapping, mapping.place));
    problems.attempt(() => mapping.select && configuration.getMappedStatement(mapping.select, mapping.place));
  }
}
