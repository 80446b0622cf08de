import type { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import type { Problems } from '../model/problems.js';
import type { ResultMap } from '../model/result-map.js';
import type { TypeRegistry } from '../types/type-registry.js';
import type { Catalog } from './catalog.js';

/** Compiles every statement and follows every reference. */
export function checkCatalog(catalog: Catalog, types: TypeRegistry, problems: Problems): void {
  const { resultMaps, statements, caches } = catalog;
  const maps = new Set(resultMaps.ids().map((id) => problems.attempt(() => resultMaps.get(id))));
  for (const id of statements.ids()) {
    const statement = problems.attempt(() => catalog.getStatement(id));
    if (!statement) continue;
    for (const map of statement.resultMaps) maps.add(map);
    problems.attempt(() => checkOutParameters(statement));
    for (const mapping of statement.sqlSource.mappings) problems.attempt(() => types.declaredHandler(mapping, mapping));
  }
  caches.check(problems);
  const checkMap = ({ type, place, mappings, discriminator }: ResultMap): void => {
    problems.attempt(() => types.resolve(type, place));
    if (discriminator) problems.attempt(() => types.declaredHandler(discriminator, place));
    for (const mapping of mappings) {
      problems.attempt(() => types.declaredHandler(mapping, mapping.place));
      problems.attempt(() => mapping.select && catalog.getStatement(mapping.select, mapping.place));
    }
    for (const { resultMap, place } of [...mappings, ...(discriminator?.cases.values() ?? [])]) {
      if (resultMap !== undefined) maps.add(problems.attempt(() => resultMaps.get(resultMap, place)));
    }
  };
  for (const map of maps) if (map) checkMap(map);
}

export function checkOutParameters({ id, definition, sqlSource }: MappedStatement): void {
  const out = sqlSource.mappings.find(({ mode }) => mode !== 'IN');
  if (!out || definition.statementType === 'CALLABLE') return;
  const message = `${id} has the ${out.mode} parameter '${out.property}', and is not a call.`;
  throw errorAt(out, 'VERNAL_BAD_PROCEDURE_CALL', message, 'Add statementType="CALLABLE".');
}
