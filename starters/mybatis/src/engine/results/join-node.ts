import type { Row } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import { discriminate, withCases } from './discriminate.js';
import { flatReader } from './flat-reader.js';
import { generateReader } from './generate-reader.js';
import { generateVisitor, type JoinLink, type JoinNode } from './generate-visitor.js';
import type { MappingScope } from './mapping-scope.js';
import type { ObjectPlan } from './object-plan.js';
import { planObject } from './plan-object.js';
import { propertyWriter } from './property-writer.js';
import { rowKey } from './row-key.js';

/** `ancestors` has the nearest first. */
export function joinNodes(
  root: ResultMap,
  scope: MappingScope,
  ancestors: readonly ResultMap[] = [],
  slots = { next: 0 },
): (row: Row) => JoinNode {
  const { settings } = scope.configuration;
  return discriminate(root, scope, (map): JoinNode => {
    const plan = planObject(map, scope, flatReader);
    const reader = generateReader(plan, scope.configuration);
    const childSlots = { next: 0 };
    const links = plan.joins.map((join) => joinLink(join, plan, scope, [map, ...ancestors], childSlots));
    const key = rowKey(plan.keyIndexes, settings.returnInstanceForEmptyRow);
    const slot = slots.next++;
    return { slot, key, visit: generateVisitor(reader, { slot, key }, links) };
  });
}

function joinLink(
  join: ObjectPlan['joins'][number],
  owner: ObjectPlan,
  { configuration, columns, prefix: outerPrefix }: MappingScope,
  ancestors: readonly ResultMap[],
  slots: { next: number },
): JoinLink {
  const map = configuration.resultMaps.get(join.resultMap as string | ResultMap, join.place);
  const prefix = outerPrefix + (join.columnPrefix ?? '');
  const link = (nodeFor: JoinLink['nodeFor'], ancestor?: number): JoinLink => ({
    writer: propertyWriter(join.property as string, owner),
    collection: join.collection ?? false,
    ancestor,
    nodeFor,
  });
  const family = withCases(map, configuration);
  const level = join.columnPrefix === undefined ? ancestors.findIndex((above) => family.has(above)) : -1;
  if (level >= 0) return link(() => undefined, level);
  // This also ends a map that nests itself under a prefix.
  if (columns.under(prefix).length === 0) return link(() => undefined);
  const { propertyClass, keepsOtherColumns } = join;
  const scope = { configuration, columns, prefix, joined: true, propertyClass, keepsOtherColumns };
  const nodeFor = joinNodes(map, scope, ancestors, slots);
  if (!join.notNullColumns?.length) return link(nodeFor);
  const required = join.notNullColumns.flatMap((column) => columns.indexOf(prefix, column) ?? []);
  if (required.length === 0) {
    const message = `the result has no column '${prefix}${join.notNullColumns[0]}' for notNullColumn.`;
    throw errorAt(join.place, 'VERNAL_BAD_RESULT_MAP', message, 'Select the column, or correct its name.');
  }
  return link((row) => (required.some((index) => row[index] !== null) ? nodeFor(row) : undefined));
}
