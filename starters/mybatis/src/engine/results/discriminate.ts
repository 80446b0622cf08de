import type { Row } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import { columnRead, readColumn } from './column-read.js';
import type { MappingScope } from './mapping-scope.js';

/** Gives what `compile` makes of the map that a row calls for. A case is compiled when a row first takes it. */
export function discriminate<T>(
  map: ResultMap,
  scope: MappingScope,
  compile: (map: ResultMap) => T,
  passed: readonly ResultMap[] = [],
): (row: Row) => T {
  const { discriminator } = map;
  let own: T | undefined;
  if (!discriminator || passed.includes(map)) return () => (own ??= compile(map));
  const index = scope.columns.indexOf(scope.prefix, discriminator.column);
  if (index === undefined) {
    const message = `the result has no column '${scope.prefix}${discriminator.column}' for the discriminator.`;
    throw errorAt(map.place, 'VERNAL_BAD_RESULT_MAP', message, 'Select the column.');
  }
  const read = columnRead(scope, index, { ...discriminator, place: map.place });
  const compiled = new Map<string, (row: Row) => T>();
  return (row) => {
    const value = String(readColumn(read, row));
    let chosen = compiled.get(value);
    if (!chosen) {
      const match = discriminator.cases.get(value);
      if (!match) return (own ??= compile(map));
      const next = scope.configuration.resultMaps.get(match.resultMap, match.place);
      compiled.set(value, (chosen = discriminate(next, scope, compile, [...passed, map])));
    }
    return chosen(row);
  };
}

/** A map and all that its discriminators can choose. */
export function withCases(root: ResultMap, { resultMaps }: MappingScope['configuration']): Set<ResultMap> {
  const maps = new Set([root]);
  for (const { discriminator } of maps) {
    for (const { resultMap, place } of discriminator?.cases.values() ?? []) maps.add(resultMaps.get(resultMap, place));
  }
  return maps;
}
