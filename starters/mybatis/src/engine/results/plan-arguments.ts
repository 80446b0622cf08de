import {
  type AbstractClass,
  didYouMean,
  type FieldModel,
  fieldsOf,
  lineage,
  parameterNames,
  parametersOf,
} from '@vernal/core/support';
import { errorAt } from '../model/place.js';
import type { ResultMap, ResultMapping } from '../model/result-map.js';
import { matchName } from './auto-mapping.js';
import { fieldRead } from './column-read.js';
import type { MappingScope, RowFunction } from './mapping-scope.js';
import { planSelect } from './nested-select.js';
import type { Argument } from './object-plan.js';
import { warnOnce } from './warn-once.js';

export type NestedReader = (map: ResultMap, scope: MappingScope) => RowFunction;

/** The arguments of a class's constructor, in its order: those of `<constructor>`, or else the columns that fit. */
export function planArguments(
  map: ResultMap,
  type: AbstractClass<unknown>,
  scope: MappingScope,
  readNested: NestedReader,
): Argument[] {
  const declared = map.mappings.filter((mapping) => mapping.constructorArgument);
  if (declared.length === 0) return inferArguments(map, type, scope);
  const names = parameterNames(type as AbstractClass);
  const args: Argument[] = [];
  for (const [order, mapping] of declared.entries()) {
    const { property, place } = mapping;
    const position = property === undefined ? order : names.indexOf(property);
    if (position < 0) {
      const hint = didYouMean(
        property ?? '',
        names.flatMap((name) => name ?? []),
      );
      const message = `the constructor of ${type.name} has no parameter '${property}'.${hint}`;
      throw errorAt(place, 'VERNAL_BAD_RESULT_MAP', message, 'Correct the name, or leave names out to go by position.');
    }
    if (position in args) {
      const message = `two arguments go to parameter ${position + 1} of the constructor of ${type.name}.`;
      throw errorAt(place, 'VERNAL_BAD_RESULT_MAP', message, 'Give each argument the name of its own parameter.');
    }
    args[position] = planArgument(mapping, map, scope, readNested, fieldFor(type, names[position]));
  }
  if (!scope.configuration.types.objectFactory) warnOfSurplus(declared, type);
  return Array.from(args);
}

function planArgument(
  mapping: ResultMapping,
  owner: ResultMap,
  scope: MappingScope,
  readNested: NestedReader,
  field: FieldModel | undefined,
): Argument {
  const { configuration, columns, prefix } = scope;
  const refuse = (message: string, action: string) => errorAt(mapping.place, 'VERNAL_BAD_RESULT_MAP', message, action);
  if (mapping.resultMap !== undefined) {
    const nested = configuration.resultMaps.get(mapping.resultMap, mapping.place);
    const constructing = [...(scope.constructing ?? []), owner];
    if (mapping.collection || constructing.includes(nested)) {
      const what = mapping.collection ? 'a joined collection' : 'an object that needs this one to exist';
      throw refuse(`a constructor cannot be given ${what}.`, 'Map it to a property instead.');
    }
    const inner = prefix + (mapping.columnPrefix ?? '');
    return readNested(nested, { configuration, columns, prefix: inner, joined: false, constructing });
  }
  const select = mapping.select === undefined ? undefined : planSelect(mapping, scope);
  if (select) {
    return (row, loads) => {
      const parameter = select.parameter(row);
      return parameter === null ? null : loads.require(select, parameter);
    };
  }
  const index = columns.indexOf(prefix, mapping.column);
  if (index !== undefined) return fieldRead(scope, index, mapping, field);
  const message = `the result has no column '${prefix}${mapping.column}' for the constructor.`;
  throw refuse(message + didYouMean(prefix + mapping.column, columns.labels), 'Select the column.');
}

function inferArguments(map: ResultMap, type: AbstractClass<unknown>, scope: MappingScope): Argument[] {
  const parameters = constructorParameters(type);
  const { place } = map;
  const columns = scope.columns.under(scope.prefix);
  const byName = parameters.map((parameter) => {
    const listed = map.mappings.find(({ property }) => property !== undefined && property === parameter);
    if (listed && (listed.select ?? listed.resultMap) !== undefined) return undefined;
    const index = listed
      ? scope.columns.indexOf(scope.prefix, listed.column)
      : columns.find(({ name }) => matchName(name, [parameter], scope) !== undefined)?.index;
    return index === undefined ? undefined : fieldRead(scope, index, listed ?? { place }, fieldFor(type, parameter));
  });
  if (map.mappings.length > 0) return byName;
  const unused = columns.filter(({ index }) => !byName.some((read) => read?.index === index));
  const unfilled = [...byName.keys()].filter((position) => !byName[position]);
  const fields = fieldsOf(type);
  const writable = [...fields.values()].flatMap(({ name, isWritable }) => (isWritable ? name : []));
  const isField = (position: number) => fields.has(parameters[position] ?? '');
  const namesField = (label = '') => matchName(label, writable, scope) !== undefined;
  const byPosition =
    !scope.configuration.settings.argNameBasedConstructorAutoMapping &&
    parameters.length === columns.length &&
    // A lone parameter that is no field is more likely an optional bag of fields than a value.
    (parameters.length > 1 || isField(0)) &&
    // One field's column must not go to another field.
    !unfilled.some((position, order) => isField(position) && namesField(unused[order]?.name));
  if (byPosition) {
    return byName.map(
      (read, position) =>
        read ?? fieldRead(scope, unused.shift()?.index as number, { place }, fieldFor(type, parameters[position])),
    );
  }
  const missed = unfilled.filter((position) => position < type.length && isField(position));
  const dropped = unused.filter(({ name }) => !namesField(name.split('.')[0])).map(({ name }) => name);
  if (!scope.joined && missed.length > 0 && dropped.length > 0) {
    const names = missed.map((position) => parameters[position]).join(', ');
    const message = `the constructor of ${type.name} gets no column for ${names}, and nothing takes ${dropped.join(', ')}.`;
    warnOnce(place, `${message} Give the columns aliases.`);
  }
  return byName;
}

/** JavaScript drops in silence the arguments that a constructor has no parameter for. */
function warnOfSurplus(declared: readonly ResultMapping[], type: AbstractClass<unknown>): void {
  const parameters = parametersOf(type);
  const surplus = declared[parameters.length];
  if (!surplus || parameters.some(({ isRest }) => isRest)) return;
  const message = `<constructor> has ${declared.length} arguments, and that of ${type.name} takes ${parameters.length}.`;
  warnOnce(surplus.place, `${message} Add the parameters, or map the columns with <result>.`);
}

/** Reading names loads a parser, which a class that takes no arguments can do without. */
export function constructorParameters(type: AbstractClass<unknown>): readonly (string | undefined)[] {
  return lineage(type).some(({ length }) => length > 0) ? parameterNames(type as AbstractClass) : [];
}

/** A constructor may convert its argument itself, so only a stated type of the field of that name counts. */
function fieldFor(type: AbstractClass<unknown>, parameter: string | undefined): FieldModel | undefined {
  const field = parameter === undefined ? undefined : fieldsOf(type).get(parameter);
  return field?.isTypeStated && field.type.kind === 'value' ? field : undefined;
}
