import type { Place } from '../../model/place.js';
import type { ColumnReading, ResultMap, ResultMapping, TypeReference } from '../../model/result-map.js';
import { qualify } from '../../model/statement-definition.js';
import { builtInType } from '../../types/built-in-types.js';
import type { TypeRegistry } from '../../types/type-registry.js';
import type { ArgOptions, NestedOptions, ResultAnnotations, ResultOptions } from '../decorators/result-annotations.js';

interface Site {
  readonly id: string;
  readonly namespace: string;
  readonly place: Place;
  readonly types: TypeRegistry;
}

/** The result map that a method's decorators describe. */
export function annotatedResultMap(
  annotations: ResultAnnotations,
  type: TypeReference | undefined,
  site: Site,
): ResultMap {
  const { results, args, discriminator } = annotations;
  const { id, place } = site;
  const map = { id, place, type, mappings: mappingsOf(results, args, site) };
  if (!discriminator) return map;
  const cases = discriminator.cases.map(({ value, type: own = type, results = [], constructArgs = [] }) => {
    const mappings = mappingsOf(results, constructArgs, site);
    const resultMap = { id: `${id}[case ${value}]`, place, type: own, mappings, extends: id };
    return [String(value), { place, resultMap }] as const;
  });
  return {
    ...map,
    discriminator: { ...reading(discriminator, site), column: discriminator.column, cases: new Map(cases) },
  };
}

function mappingsOf(results: readonly ResultOptions[], args: readonly ArgOptions[], site: Site): ResultMapping[] {
  const mapping = (options: ArgOptions, nested: NestedOptions = {}): ResultMapping => ({
    ...reading(options, site),
    place: site.place,
    id: options.id,
    collection: options.javaType !== undefined && builtInType(options.javaType)?.kind === 'list',
    select: nested.select && qualify(site.namespace, nested.select),
    resultMap: nested.resultMap && qualify(site.namespace, nested.resultMap),
    columnPrefix: nested.columnPrefix,
    fetchType: nested.fetchType,
  });
  return [
    ...args.map((arg) => ({ ...mapping(arg, arg), property: arg.name, constructorArgument: true })),
    ...results.map((result) => ({
      ...mapping(result, result.one ?? result.many),
      property: result.property,
      ...(result.many && { collection: true }),
    })),
  ];
}

function reading({ column, javaType, jdbcType, typeHandler }: ArgOptions, { types }: Site): ColumnReading {
  const handler = typeof typeHandler === 'function' ? new typeHandler() : typeHandler;
  return {
    column,
    javaType,
    jdbcType,
    typeHandler: typeof handler === 'object' ? types.nameHandler(handler) : handler,
  };
}
