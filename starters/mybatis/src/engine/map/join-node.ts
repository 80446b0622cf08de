import type { Row } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import { discriminate, withCases } from './discriminate.js';
import { flatReader } from './flat-reader.js';
import { generateReader, type ObjectReader } from './generate-reader.js';
import type { MappingScope } from './mapping-scope.js';
import type { ObjectPlan } from './object-plan.js';
import { planObject } from './plan-object.js';
import { type PropertyWriter, propertyWriter } from './property-writer.js';
import { rowKey } from './row-key.js';

/** A result map at one position in the tree that a join fills. */
export interface JoinNode extends ObjectReader {
  /** Where its parent keeps the objects of this node that it has seen. */
  readonly slot: number;
  readonly key: (row: Row) => unknown;
  readonly links: readonly JoinLink[];
}

/** An association or a collection. */
export interface JoinLink {
  readonly writer: PropertyWriter;
  readonly collection: boolean;
  /** It refers back to the object this many levels above its owner, and reads nothing. */
  readonly ancestor: number | undefined;
  /** Nothing, for a row that has no such child. */
  readonly nodeFor: (row: Row) => JoinNode | undefined;
}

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
    const { create, present } = generateReader(plan, scope.configuration);
    const childSlots = { next: 0 };
    const links = plan.joins.map((join) => joinLink(join, plan, scope, [map, ...ancestors], childSlots));
    const key = rowKey(plan.keyIndexes, settings.returnInstanceForEmptyRow);
    return { create, present, slot: slots.next++, key, links };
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
  const scope = { configuration, columns, prefix, joined: true, propertyClass: join.propertyClass };
  const nodeFor = joinNodes(map, scope, ancestors, slots);
  if (!join.notNullColumns?.length) return link(nodeFor);
  const required = join.notNullColumns.flatMap((column) => columns.indexOf(prefix, column) ?? []);
  if (required.length === 0) {
    const message = `the result has no column '${prefix}${join.notNullColumns[0]}' for notNullColumn.`;
    throw errorAt(join.place, 'VERNAL_BAD_RESULT_MAP', message, 'Select the column, or correct its name.');
  }
  return link((row) => (required.some((index) => row[index] !== null) ? nodeFor(row) : undefined));
}
