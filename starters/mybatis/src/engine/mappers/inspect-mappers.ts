import type { AbstractClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { Place } from '../model/place.js';
import { Problems } from '../model/problems.js';
import type { ResultMap, ResultMapping, TypeReference } from '../model/result-map.js';
import type { SqlSource } from '../script/model/sql-source.js';
import { type BoundMethod, boundMethods, methodsInUse } from './bind-mapper.js';
import type {
  ExpressionInfo,
  MapperInspection,
  MappingInfo,
  ResultMapInfo,
  StatementInfo,
} from './mapper-inspection.js';

/**
 * Describes a configuration's statements and result maps as plain data, with all that is wrong. It needs no database.
 *
 * @param mappers Classes to bind and check first. Those that are already in use need not be given.
 * @example
 * for (const { id, substitutions } of inspectMappers(configuration, [UserMapper]).statements) {
 *   if (substitutions.length > 0) console.log(`${id} puts text into its SQL`);
 * }
 */
export function inspectMappers(
  configuration: MybatisConfiguration,
  mappers: readonly AbstractClass[] = [],
): MapperInspection {
  const problems = new Problems(configuration.catalog.fileProblems.all);
  configuration.knownMappers.add(mappers);
  const given = mappers.flatMap((type) => boundMethods(configuration, type, problems));
  const methods = [...new Set([...methodsInUse(configuration), ...given])];
  for (const problem of configuration.findProblems()) problems.add(problem);
  const reported = new Problems();
  const { resultMaps } = configuration;
  const statements = configuration.statementIds.flatMap(
    (id) => reported.attempt(() => configuration.getMappedStatement(id)) ?? [],
  );
  const roots = resultMaps.ids().flatMap((id) => reported.attempt(() => resultMaps.get(id)) ?? []);
  const maps = new Set(roots.flatMap((map) => reported.attempt(() => resultMaps.reachableFrom(map)) ?? map));
  return {
    statements: statements.map((statement) => statementInfo(statement, methods)),
    resultMaps: [...maps].map(resultMapInfo),
    problems: problems.all,
  };
}

function statementInfo(statement: MappedStatement, methods: readonly BoundMethod[]): StatementInfo {
  const { id, kind, place, definition, sqlSource, selectKey, resultMap, resultMaps } = statement;
  const sources = selectKey ? [sqlSource, selectKey.statement.sqlSource] : [sqlSource];
  return {
    id,
    namespace: definition.namespace,
    kind,
    place: placeOf(place),
    parameterType: definition.parameterType,
    resultType: nameOf(resultMap.type),
    resultMaps: definition.resultMap === undefined ? [] : resultMaps.map((map) => map.id),
    methods: methods
      .filter((method) => method.statement.id === id)
      .map(({ label, parameterNames, shape }) => ({
        name: label,
        parameters: [...parameterNames],
        result: shape.kind,
        resultType: nameOf(shape.type),
      })),
    references: sources
      .flatMap(({ references }) => references)
      .map((it) => ({ name: it.name, member: it.member, kind: it.kind, place: placeOf(it) })),
    substitutions: sources.flatMap(({ substitutions }) => substitutions.map(expressionInfo)),
    tests: sources.flatMap(({ tests }) => tests.map(expressionInfo)),
    bodies: sources.flatMap((source) => (source.expand ? [source.expand()] : [])),
    isComputed: sqlSource.isComputed ?? false,
  };
}

function expressionInfo(found: SqlSource['tests'][number]): ExpressionInfo {
  return { expression: found.expression, place: placeOf(found) };
}

function resultMapInfo({ id, type, place, mappings }: ResultMap): ResultMapInfo {
  return { id, type: nameOf(type), place: placeOf(place), mappings: mappings.map(mappingInfo) };
}

function mappingInfo({ id, collection, property, column, resultMap, select, place }: ResultMapping): MappingInfo {
  const nested = collection ? 'collection' : 'association';
  return {
    kind: (resultMap ?? select) ? nested : id ? 'id' : 'result',
    property,
    column,
    resultMap: typeof resultMap === 'object' ? resultMap.id : resultMap,
    select,
    place: placeOf(place),
  };
}

function placeOf({ file, line }: Place): Place {
  return line === undefined ? { file } : { file, line };
}

function nameOf(type: TypeReference | undefined): string | undefined {
  if (typeof type === 'function') return type.name;
  return typeof type === 'object' ? 'enum' : type;
}
