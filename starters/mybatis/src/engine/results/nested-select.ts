import type { Class } from '@vernal/core/support';
import type { Row } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { ResultMapping } from '../model/result-map.js';
import { splitList } from '../model/statement-definition.js';
import type { MappingScope, NestedSelect } from './mapping-scope.js';

export interface SelectPlan extends NestedSelect {
  /** The columns that make its parameter. Where all are NULL, it is not run. */
  readonly indexes: readonly number[];
  parameter(row: Row): unknown;
}

/** Nothing, where the statement does not select the one column that would be the parameter. */
export function planSelect(mapping: ResultMapping, scope: MappingScope, fieldClass?: Class): SelectPlan | undefined {
  const { column = '', place, collection = false } = mapping;
  const named = scope.configuration.getMappedStatement(mapping.select as string, place);
  const lacksClass = fieldClass && scope.configuration.types.resolve(named.resultMap.type, place).kind === 'bean';
  const statement = lacksClass ? named.returning(fieldClass).keepingOtherColumns() : named;
  if (!column.includes('=')) {
    const index = scope.columns.indexOf(scope.prefix, column);
    return index === undefined
      ? undefined
      : { source: statement, collection, indexes: [index], parameter: (row) => row[index] };
  }
  const parts = splitList(column.replace(/[{}]/g, '')).map((part) => {
    const [name = '', source] = part.split('=').map((text) => text.trim());
    const index = scope.columns.indexOf(scope.prefix, source);
    if (index !== undefined) return { name, index };
    const message = `the result has no column '${source ?? name}' to pass to ${statement.id}.`;
    throw errorAt(place, 'VERNAL_BAD_RESULT_MAP', message, 'Select the column, and write column="{name=column}".');
  });
  const parameter = (row: Row) => {
    const entries = parts.filter(({ index }) => row[index] !== null).map(({ name, index }) => [name, row[index]]);
    return entries.length > 0 ? Object.fromEntries(entries) : null;
  };
  return { source: statement, collection, indexes: parts.map(({ index }) => index), parameter };
}
