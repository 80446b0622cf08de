import type { AbstractClass } from '@vernal/core/support';
import { errorAt, type Place } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import { type StrayProperty, strayProperty } from '../script/paths/stray-property.js';
import type { MappingScope } from './mapping-scope.js';
import type { ObjectPlan } from './object-plan.js';
import { constructorParameters } from './plan-arguments.js';
import { warnOnce } from './warn-once.js';

/** Holds what a plan writes against the class that it makes. */
export function checkPlan(plan: ObjectPlan, map: ResultMap, type: AbstractClass<unknown>, scope: MappingScope): void {
  // A class that only a field's type or its folder suggests keeps whatever it is given.
  const isSuggested = scope.keepsOtherColumns && scope.configuration.types.resolve(map.type, map.place).kind === 'bean';
  if (!isSuggested) checkProperties(plan, map, type);
  checkRowIsUsed(plan, map, type, scope);
}

function checkProperties(plan: ObjectPlan, { mappings }: ResultMap, type: AbstractClass<unknown>): void {
  const written = new Set([...plan.assignments, ...plan.selects, ...plan.joins].map(({ property }) => property));
  const parameters = constructorParameters(type);
  for (const { property, collection, constructorArgument, place } of mappings) {
    if (property === undefined || constructorArgument || !written.has(property)) continue;
    const stray = parameters.includes(property) ? undefined : strayProperty(type, property, collection);
    if (!stray) continue;
    const meant = stray.meant?.path;
    const staysEmpty = meant !== undefined && !written.has(meant) && !plan.args[parameters.indexOf(meant)];
    if (staysEmpty) throw errorAt(place, 'VERNAL_BAD_RESULT_MAP', stray.message, stray.action);
    warnOfStray(place, stray);
  }
}

export function warnOfStray(place: Place, { message, action }: StrayProperty): void {
  warnOnce(place, `${message} ${action}`);
}

/** A row of which no column is used counts as no object, and would pass for a row that is not there. */
function checkRowIsUsed(plan: ObjectPlan, map: ResultMap, type: AbstractClass<unknown>, scope: MappingScope): void {
  if (scope.joined || scope.constructing || map.discriminator) return;
  if (scope.configuration.settings.returnInstanceForEmptyRow) return;
  if (plan.valueIndexes.length + plan.selects.length + plan.joins.length > 0 || plan.args.some(Boolean)) return;
  const columns = `none of the columns ${scope.columns.labels.join(', ')}`;
  const action = 'Give the columns aliases, or map them in a result map.';
  if (constructorParameters(type).length === 0)
    return warnOnce(map.place, `${columns} fills a field of ${type.name}, so each row gives null. ${action}`);
  const message = `${columns} fills a field of ${type.name} or a parameter of its constructor.`;
  throw errorAt(map.place, 'VERNAL_BAD_RESULT_MAP', message, action);
}
