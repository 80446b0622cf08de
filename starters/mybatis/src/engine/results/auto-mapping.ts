import { type AbstractClass, didYouMean, fieldsOf, getLogger } from '@vernal/core/support';
import { errorAt } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import type { ResolvedType } from '../types/built-in-types.js';
import { LazyValue } from '../types/lazy.js';
import type { MappingScope } from './mapping-scope.js';
import { isPath } from './property-writer.js';

const log = getLogger('vernal.mybatis');

export function camelCase(label: string): string {
  const lowered = label.includes('_') || label === label.toUpperCase() ? label.toLowerCase() : label;
  return lowered.replace(/(?<=[^_.])_+([^_.])/g, (_, letter: string) => letter.toUpperCase());
}

/** The name that a label means: itself, or else one that differs in case or, by the setting, in underscores. */
export function matchName(
  label: string,
  names: readonly (string | undefined)[],
  scope: MappingScope,
): string | undefined {
  if (names.includes(label)) return label;
  const find = (wanted: string) => names.find((name) => name?.toUpperCase() === wanted.toUpperCase());
  const camel = scope.configuration.settings.mapUnderscoreToCamelCase;
  return find(label) ?? (camel ? find(label.replaceAll('_', '')) : undefined);
}

/** The columns that a map does not list, each with the property that it fills. */
export function autoMappings(
  map: ResultMap,
  type: ResolvedType,
  scope: MappingScope,
  constructorColumns: readonly number[],
): { property: string; index: number }[] {
  const { autoMappingBehavior: behavior, mapUnderscoreToCamelCase } = scope.configuration.settings;
  if (!(map.autoMapping ?? (scope.joined ? behavior === 'FULL' : behavior !== 'NONE'))) return [];
  const listed = new Set(map.mappings.map(({ column }) => scope.columns.indexOf(scope.prefix, column)));
  const taken = new Set(map.mappings.map(({ property }) => property));
  return scope.columns.under(scope.prefix).flatMap(({ name, index }) => {
    if (listed.has(index) || constructorColumns.includes(index)) return [];
    const guess = mapUnderscoreToCamelCase && type.kind !== 'map' ? camelCase(name) : name;
    const property = type.kind === 'class' ? classProperty(type.type, name, guess, map, scope) : guess;
    if (property === undefined || taken.has(property)) return [];
    taken.add(property);
    return { property, index };
  });
}

function classProperty(
  type: AbstractClass<unknown>,
  label: string,
  guess: string,
  map: ResultMap,
  scope: MappingScope,
): string | undefined {
  const fields = [...fieldsOf(type).values()].filter(({ kind, isWritable }) => kind !== 'accessor' || isWritable);
  const names = fields.flatMap((field) => (field.type.holds === LazyValue ? [] : field.name));
  const dot = isPath(label) ? label.indexOf('.') : label.length;
  const match = matchName(label.slice(0, dot), names, scope);
  if (match !== undefined) return dot === label.length ? match : match + guess.slice(guess.indexOf('.'));
  // A class that shows no fields, as when they are only declared, takes every column.
  const showsNoFields = fields.every(({ kind }) => kind === 'declared');
  const isUnnamed = scope.keepsOtherColumns && scope.configuration.types.resolve(map.type, map.place).kind === 'bean';
  if ((showsNoFields || isUnnamed) && !(guess in type.prototype)) return guess;
  const behavior = scope.configuration.settings.autoMappingUnknownColumnBehavior;
  if (behavior === 'NONE') return undefined;
  const message = `${type.name} has no property for the column '${label}'.${didYouMean(label, names)}`;
  if (behavior === 'FAILING') {
    throw errorAt(map.place, 'VERNAL_UNKNOWN_COLUMN', message, 'Add the property, or give the column an alias.');
  }
  log.warnAt(map.place, message);
  return undefined;
}
