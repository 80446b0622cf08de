import { relaxedName, type XmlNode } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { errorAt } from '../../model/place.js';
import { Problems } from '../../model/problems.js';
import type { ResultMap, ResultMapping } from '../../model/result-map.js';
import { warnOfStray } from '../../results/check-plan.js';
import { constructorParameters } from '../../results/plan-arguments.js';
import { strayProperty } from '../../script/paths/stray-property.js';

/** Holds a method's result maps against their classes. What only the columns can tell waits for the first call. */
export function checkResultProperties(
  { resultMaps, types }: MybatisConfiguration,
  statement: MappedStatement,
  problems: Problems,
): void {
  const { resultMap: root, resultClass } = statement;
  // Broken references are reported by other checks.
  const ignored = new Problems();
  for (const map of ignored.attempt(() => resultMaps.reachableFrom(root)) ?? []) {
    // A discriminator's cases may have subclasses with more fields.
    if (map.mappings.length === 0 || map.discriminator) continue;
    const reference =
      map === root && resultClass ? (types.subclassNamed(map.type, resultClass) ?? resultClass) : map.type;
    const resolved = ignored.attempt(() => types.resolve(reference, map.place));
    if (resolved?.kind !== 'class') continue;
    for (const mapping of map.mappings) {
      const { property, collection, constructorArgument, place } = mapping;
      const stray = property && !constructorArgument && strayProperty(resolved.type, property, collection);
      if (!stray || constructorParameters(resolved.type).includes(property)) continue;
      if (map === root && stray.meant && surelyStaysEmpty(stray.meant.path, mapping, map, statement))
        problems.add(errorAt(place, 'VERNAL_BAD_RESULT_MAP', stray.message, stray.action));
      else warnOfStray(place, stray);
    }
  }
}

/** The SQL selects the mapping's value, and nothing else can fill the field that was meant. */
function surelyStaysEmpty(
  field: string,
  mapping: ResultMapping,
  map: ResultMap,
  { sqlSource }: MappedStatement,
): boolean {
  const sql = textOf(sqlSource.expand?.() ?? []);
  if (sql.includes('*') || sqlSource.substitutions.length > 0) return false;
  if (map.mappings.some(({ property, constructorArgument }) => property === field || constructorArgument)) return false;
  const words = new Set(sql.split(/[^\p{L}\d_]+/u).map(relaxedName));
  const sources = typeof mapping.resultMap === 'object' ? mapping.resultMap.mappings : [mapping];
  const isSelected = sources.some(({ column }) => column !== undefined && words.has(relaxedName(column)));
  const mayAutoMap = words.has(relaxedName(field)) && relaxedName(mapping.column ?? '') !== relaxedName(field);
  return isSelected && !mayAutoMap;
}

const textOf = (nodes: readonly XmlNode[]): string =>
  nodes.map((node) => (node.kind === 'text' ? node.text : textOf(node.children))).join(' ');
