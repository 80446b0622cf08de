import { MappedStatement, type SelectKey } from '../model/mapped-statement.js';
import type { ResultMap } from '../model/result-map.js';
import { qualify, splitList, type StatementDefinition } from '../model/statement-definition.js';
import { compileScript, compileScriptText } from '../script/compile-script.js';
import type { ScriptOptions } from '../script/script-options.js';
import type { ResultMaps } from './result-maps.js';

export function compileStatement(
  definition: StatementDefinition,
  options: ScriptOptions,
  resultMaps: ResultMaps,
): MappedStatement {
  const { script, place } = definition;
  const maps = resultMapsOf(definition, resultMaps);
  return new MappedStatement({
    definition,
    sqlSource:
      definition.sqlSource ??
      (typeof script === 'string' ? compileScriptText(script, place.file, options) : compileScript(script, options)),
    resultMap: maps[0] as ResultMap,
    resultMaps: maps,
    selectKey: selectKeyOf(definition, options, resultMaps),
  });
}

function resultMapsOf(definition: StatementDefinition, resultMaps: ResultMaps): ResultMap[] {
  const { namespace, name, place, resultMap, resultType } = definition;
  if (typeof resultMap === 'object') return [resultMaps.get(resultMap, place)];
  const ids = splitList(resultMap);
  if (ids.length > 0) return ids.map((id) => resultMaps.get(qualify(namespace, id), place));
  return [{ id: `${namespace}.${name}`, place, type: resultType, mappings: [] }];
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
