import { errorAt } from '../model/place.js';
import type { ResultMap, ResultMapping, TypeReference } from '../model/result-map.js';
import type { ResolvedType } from '../types/built-in-types.js';
import { autoMappings, camelCase } from './auto-mapping.js';
import { classShape } from './class-shape.js';
import { columnRead } from './column-read.js';
import type { MappingScope } from './mapping-scope.js';
import { planSelect } from './nested-select.js';
import type { ObjectPlan } from './object-plan.js';
import { type NestedReader, planArguments } from './plan-arguments.js';

const isColumn = ({ select, resultMap }: ResultMapping): boolean => select === undefined && resultMap === undefined;

export function planObject(map: ResultMap, scope: MappingScope, readNested: NestedReader): ObjectPlan {
  const reference = typeOf(map, scope);
  const resolved = scope.configuration.types.resolve(reference, map.place);
  if (resolved.kind === 'scalar') return planScalar(map, reference, scope);
  const type = resolved.kind === 'class' ? resolved.type : undefined;
  const classOf = (property: string) => type && classShape(type).properties.get(property);

  const args = type ? planArguments(map, type, scope, readNested) : [];
  const argumentIndexes = args.flatMap((argument) => (typeof argument === 'object' ? argument.index : []));
  const mappings = propertyMappings(map, resolved).map((mapping) => {
    const propertyClass = classOf(mapping.property);
    const listed = propertyClass === Array || propertyClass === Set;
    return { ...mapping, propertyClass: listed ? undefined : propertyClass, collection: mapping.collection || listed };
  });
  const automatic = autoMappings(map, resolved, scope, argumentIndexes).map(({ property, index }) => ({
    ...columnRead(scope, index, { place: map.place }, classOf(property)),
    property,
  }));
  const listed = mappings.filter(isColumn).flatMap((mapping) => {
    const index = scope.columns.indexOf(scope.prefix, mapping.column);
    if (index === undefined) return [];
    return { ...columnRead(scope, index, mapping, mapping.propertyClass), property: mapping.property };
  });
  const selects = mappings.flatMap((mapping) => {
    const select = mapping.select === undefined ? undefined : planSelect(mapping, scope);
    return select ? { ...select, property: mapping.property } : [];
  });
  const assignments = [...listed, ...automatic].sort((a, b) => a.index - b.index);
  const valueIndexes = [
    ...argumentIndexes,
    ...assignments.map(({ index }) => index),
    ...selects.flatMap(({ indexes }) => indexes),
  ];
  const joins = mappings.filter(({ resultMap }) => resultMap !== undefined);
  const keyIndexes = map.mappings.length > 0 ? identifyingColumns(map, scope) : valueIndexes;
  return { type, args, assignments, selects, joins, valueIndexes, keyIndexes };
}

function typeOf(
  map: ResultMap,
  { configuration, resultClass, propertyClass }: MappingScope,
): TypeReference | undefined {
  if (resultClass === Map) {
    const action = 'Leave the class out for plain objects, or key the results by a property.';
    throw errorAt(map.place, 'VERNAL_BAD_RESULT_MAP', 'a row cannot be read into a Map.', action);
  }
  if (resultClass === undefined) {
    const unnamed = configuration.types.resolve(map.type, map.place).kind === 'bean';
    return unnamed ? (propertyClass ?? map.type) : map.type;
  }
  return configuration.types.subclassNamed(map.type, resultClass) ?? resultClass;
}

/** A plain object has no constructor, so its arguments become properties. */
function propertyMappings(map: ResultMap, type: ResolvedType): (ResultMapping & { property: string })[] {
  return map.mappings.flatMap((mapping) => {
    if (mapping.constructorArgument && type.kind === 'class') return [];
    const property = mapping.property ?? (mapping.constructorArgument ? camelCase(mapping.column ?? '') : undefined);
    return property ? { ...mapping, property } : [];
  });
}

/** The `<id>` columns, or without any, all that the map lists. */
function identifyingColumns({ mappings }: ResultMap, { columns, prefix }: MappingScope): number[] {
  const ids = mappings.filter(({ id }) => id);
  return (ids.length > 0 ? ids : mappings)
    .filter(isColumn)
    .flatMap(({ column }) => columns.indexOf(prefix, column) ?? []);
}

function planScalar(map: ResultMap, type: TypeReference | undefined, scope: MappingScope): ObjectPlan {
  const [mapping] = map.mappings;
  const index = mapping ? scope.columns.indexOf(scope.prefix, mapping.column) : 0;
  if (index === undefined) {
    const message = `the result has no column '${scope.prefix}${mapping?.column}'.`;
    throw errorAt(map.place, 'VERNAL_BAD_RESULT_MAP', message, 'Select the column.');
  }
  return {
    scalar: columnRead(scope, index, mapping ?? { place: map.place }, type),
    args: [],
    assignments: [],
    selects: [],
    joins: [],
    valueIndexes: [index],
    keyIndexes: identifyingColumns(map, scope),
  };
}
