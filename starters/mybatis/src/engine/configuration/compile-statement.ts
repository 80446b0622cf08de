import { MappedStatement, type SelectKey } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import { qualify, type StatementDefinition } from '../model/statement-definition.js';
import { compileScript, compileScriptText } from '../script/compile-script.js';
import type { ScriptOptions } from '../script/script-options.js';
import type { ResultMaps } from './result-maps.js';

export function compileStatement(
  definition: StatementDefinition,
  options: ScriptOptions,
  resultMaps: ResultMaps,
): MappedStatement {
  const { script, place } = definition;
  return new MappedStatement({
    definition,
    sqlSource:
      typeof script === 'string' ? compileScriptText(script, place.file, options) : compileScript(script, options),
    resultMap: resultMapOf(definition, resultMaps),
    selectKey: selectKeyOf(definition, options, resultMaps),
  });
}

function resultMapOf(definition: StatementDefinition, resultMaps: ResultMaps): ResultMap {
  const { namespace, name, place, resultMap, resultType } = definition;
  if (resultMap === undefined) return { id: `${namespace}.${name}`, place, type: resultType, mappings: [] };
  if (typeof resultMap !== 'string') return resultMaps.get(resultMap, place);
  if (resultMap.includes(',')) {
    const message = 'several result maps for one statement are not supported.';
    throw errorAt(place, 'VERNAL_MYBATIS_UNSUPPORTED', message, 'Read one result set with each statement.');
  }
  return resultMaps.get(qualify(namespace, resultMap), place);
}

function selectKeyOf(owner: StatementDefinition, options: ScriptOptions, maps: ResultMaps): SelectKey | undefined {
  const { namespace, name, place, timeout, selectKeys = [] } = owner;
  const key =
    selectKeys.find(({ databaseId }) => databaseId === options.databaseId) ??
    selectKeys.find(({ databaseId }) => databaseId === undefined);
  if (!key) return undefined;
  const definition = { ...key, namespace, name: `${name}!selectKey`, place: key.place ?? place, timeout };
  return { statement: compileStatement({ ...definition, kind: 'select' }, options, maps), before: key.before ?? false };
}
