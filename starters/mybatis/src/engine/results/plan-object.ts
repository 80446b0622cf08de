import { type Class, type FieldModel } from '@vernal/core/support';
import { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import type { ResultMap, ResultMapping, TypeReference } from '../model/result-map.js';
import type { ResolvedType } from '../types/built-in-types.js';
import { classIn, fieldAt } from '../script/paths/field-path.js';
import { LazyValue } from '../types/lazy.js';
import { autoMappings, camelCase } from './auto-mapping.js';
import { checkPlan } from './check-plan.js';
import { columnRead, fieldRead } from './column-read.js';
import type { MappingScope } from './mapping-scope.js';
import { planSelect } from './nested-select.js';
import type { ObjectPlan } from './object-plan.js';
import { type NestedReader, planArguments } from './plan-arguments.js';
import { planRelation } from './plan-relation.js';
import { warnOnce } from './warn-once.js';

const isColumn = ({ select, resultMap }: ResultMapping): boolean => select === undefined && resultMap === undefined;

export function planObject(map: ResultMap, given: MappingScope, readNested: NestedReader): ObjectPlan {
  const scope = withPackageClass(map, given);
  const reference = typeOf(map, scope);
  const resolved = scope.configuration.types.resolve(reference, map.place);
  if (resolved.kind === 'scalar') return planScalar(map, reference, scope);
  const type = resolved.kind === 'class' ? resolved.type : undefined;

  const args = type ? planArguments(map, type, scope, readNested) : [];
  const argumentIndexes = args.flatMap((argument) => (typeof argument === 'object' ? argument.index : []));
  const mappings = propertyMappings(map, resolved).map((mapping) => {
    const field = fieldAt(type, mapping.property);
    const held = field?.type.holds;
    const nestedClass = nestedClassOf(field);
    const isLazy = held === LazyValue;
    const listed = !isColumn(mapping) && (held === Array || held === Set);
    return {
      ...mapping,
      isLazy,
      field,
      propertyClass: nestedClass ?? (listed || isLazy ? undefined : held),
      keepsOtherColumns: nestedClass !== undefined && !(field?.initial instanceof nestedClass),
      collection: mapping.collection || listed,
    };
  });
  const automatic = autoMappings(map, resolved, scope, argumentIndexes).map(({ property, index }) => ({
    ...fieldRead(scope, index, { place: map.place }, fieldAt(type, property)),
    property,
  }));
  const listed = mappings.filter(isColumn).flatMap((mapping) => {
    const index = scope.columns.indexOf(scope.prefix, mapping.column);
    if (index === undefined) return [];
    return { ...fieldRead(scope, index, mapping, mapping.field), property: mapping.property };
  });
  const selects = mappings.flatMap((mapping) => {
    if (mapping.resultSet !== undefined)
      return { ...planRelation(mapping, scope), property: mapping.property, onDemand: false };
    if (mapping.select !== undefined && !mapping.isLazy) warnIfMeantLazy(mapping, scope);
    const select = mapping.select === undefined ? undefined : planSelect(mapping, scope, nestedClassOf(mapping.field));
    return select
      ? { ...select, property: mapping.property, onDemand: mapping.isLazy && mapping.fetchType !== 'eager' }
      : [];
  });
  const assignments = inWritingOrder([...automatic, ...listed]);
  const probes = selects.filter(
    ({ source, collection, onDemand }) => source instanceof MappedStatement && !collection && !onDemand,
  );
  const valueIndexes = [
    ...argumentIndexes,
    ...assignments.map(({ index }) => index),
    ...selects.flatMap((select) => (probes.includes(select) ? [] : select.indexes)),
  ];
  const joins = mappings.filter(({ resultMap, resultSet }) => resultMap !== undefined && resultSet === undefined);
  // MyBatis tells maps that list nothing apart by the whole row.
  const unlisted = resolved.kind === 'map' ? scope.columns.under('').map(({ index }) => index) : valueIndexes;
  const keyIndexes = map.mappings.length > 0 ? identifyingColumns(map, scope) : unlisted;
  // A select that cannot run, for want of its column, leaves its field unmapped.
  const filled = new Set([...listed, ...selects, ...joins].map(({ property }) => property));
  const lazyProperties = mappings.flatMap(({ isLazy, property }) => (isLazy && filled.has(property) ? property : []));
  const made = (scope.resultClass ?? map.type) === Map ? Map : type;
  const plan = { type: made, lazyProperties, args, assignments, selects, probes, joins, valueIndexes, keyIndexes };
  if (type) checkPlan(plan, map, type, scope);
  return plan;
}

/** Nobody registered that class, so it keeps the columns that a plain object would have kept. */
function withPackageClass(map: ResultMap, scope: MappingScope): MappingScope {
  const propertyClass = scope.configuration.types.packageClass(map.type);
  const isPlain = (scope.resultClass ?? scope.propertyClass ?? Object) === Object;
  return propertyClass && isPlain ? { ...scope, propertyClass, keepsOtherColumns: true } : scope;
}

/** The class of an association, or of a collection's elements. */
function nestedClassOf(field: FieldModel | undefined): Class | undefined {
  const type = classIn(field?.type.kind === 'list' ? field.type.element : field?.type);
  return type === LazyValue ? undefined : type;
}

function warnIfMeantLazy({ fetchType, place, property }: ResultMapping, { configuration }: MappingScope): void {
  const meant = fetchType === undefined ? configuration.settings.lazyLoadingEnabled : fetchType === 'lazy';
  if (!meant) return;
  const option = fetchType ? 'fetchType' : 'lazyLoadingEnabled';
  warnOnce(place, `'${property}' loads eagerly despite ${option}, until a class declares it as lazy().`);
}

/** The order of the columns, unless two fill one property: then the later mapping must win. */
function inWritingOrder<T extends { property: string; index: number }>(assignments: T[]): T[] {
  const distinct = new Set(assignments.map(({ property }) => property)).size === assignments.length;
  return distinct ? assignments.sort((a, b) => a.index - b.index) : assignments;
}

function typeOf(
  map: ResultMap,
  { configuration, resultClass, propertyClass: held }: MappingScope,
): TypeReference | undefined {
  if (resultClass === Map || (resultClass === undefined && map.type === Map)) return 'map';
  if (resultClass === undefined) {
    const unnamed = configuration.types.resolve(map.type, map.place).kind === 'bean';
    return unnamed ? (held === Map ? map.type : (held ?? map.type)) : map.type;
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
