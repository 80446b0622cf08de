import { withCases } from '../results/discriminate.js';
import type { MappingScope } from '../results/mapping-scope.js';
import type { ResultMap } from '../model/result-map.js';
import { cannotPage } from './cannot-page.js';

/** What tells one joined result from another, as the mapping of the rows will. */
export interface ParentKey {
  readonly ids: readonly number[];
  readonly discriminators: readonly number[];
  /** Otherwise each row whose ids are all NULL is a result of its own. */
  readonly nullIdentifies: boolean;
}

/** The `<id>` columns that the statement returns. */
export function idColumns({ mappings }: ResultMap, { columns }: MappingScope): number[] {
  return mappings.flatMap(({ id, column, select, resultMap }) =>
    id && (select ?? resultMap) === undefined ? (columns.indexOf('', column) ?? []) : [],
  );
}

/** A select may borrow a joined map and return none of its `<id>` columns. Then no two rows are one result. */
export function mergesRows(root: ResultMap, scope: MappingScope): boolean {
  return [...withCases(root, scope.configuration)].some(
    (map) => !map.mappings.some(({ id }) => id) || idColumns(map, scope).length > 0,
  );
}

export function parentKey(root: ResultMap, scope: MappingScope): ParentKey {
  const maps = [...withCases(root, scope.configuration)];
  const ids = idColumns(root, scope);
  if (ids.length === 0) {
    throw cannotPage(
      `its results are joined from several rows, and it returns no <id> column of ${root.id} to count them by.`,
      'Give the result map an <id>, and select its column.',
    );
  }
  const other = maps.find((map) => idColumns(map, scope).sort().join() !== [...ids].sort().join());
  if (other) {
    throw cannotPage(
      `the case ${other.id} has other <id> columns than ${root.id}.`,
      'Let the case extend the result map.',
    );
  }
  return {
    ids,
    discriminators: maps.flatMap(({ discriminator }) => scope.columns.indexOf('', discriminator?.column) ?? []),
    nullIdentifies: scope.configuration.settings.returnInstanceForEmptyRow,
  };
}
