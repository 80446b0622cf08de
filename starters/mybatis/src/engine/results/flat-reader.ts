import type { ResultMap } from '../model/result-map.js';
import { discriminate } from './discriminate.js';
import { generateReader } from './generate-reader.js';
import type { MappingScope, RowFunction } from './mapping-scope.js';
import { planObject } from './plan-object.js';

/** Makes one value of one row, or `null` of a row of NULLs. */
export function flatReader(root: ResultMap, scope: MappingScope): RowFunction {
  const compile = (map: ResultMap): RowFunction => {
    const { create, present } = generateReader(planObject(map, scope, flatReader), scope.configuration);
    return (row, loads) => (present(row, loads) ? create(row, loads) : null);
  };
  if (!root.discriminator) return compile(root);
  const choose = discriminate(root, scope, compile);
  return (row, loads) => choose(row)(row, loads);
}
