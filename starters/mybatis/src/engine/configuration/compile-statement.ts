import { MappedStatement, type SelectKey } from '../model/mapped-statement.js';
import { Problems } from '../model/problems.js';
import type { ResultMap } from '../model/result-map.js';
import { qualify, splitList, type StatementDefinition } from '../model/statement-definition.js';
import { compileLanguage } from '../script/compile-language.js';
import { compileScript, scriptElement } from '../script/compile-script.js';
import type { LanguageDriver } from '../script/model/language-driver.js';
import type { ScriptOptions } from '../script/model/script-options.js';
import type { SqlSource } from '../script/model/sql-source.js';
import type { ResultMaps } from './result-maps.js';

export function compileStatement(
  definition: StatementDefinition,
  options: ScriptOptions,
  resultMaps: ResultMaps,
  driver: LanguageDriver | undefined,
): MappedStatement {
  const problems = new Problems();
  const maps = problems.attempt(() => resultMapsOf(definition, resultMaps)) ?? [];
  const sqlSource = problems.attempt(() => sqlSourceOf(definition, options, driver)) as SqlSource;
  const selectKey = problems.attempt(() => selectKeyOf(definition, options, resultMaps, driver));
  problems.throwIfAny();
  return new MappedStatement({ definition, sqlSource, resultMap: maps[0] as ResultMap, resultMaps: maps, selectKey });
}

function sqlSourceOf(definition: StatementDefinition, options: ScriptOptions, driver?: LanguageDriver): SqlSource {
  const { sqlSource, script, place, namespace, name } = definition;
  if (sqlSource) return sqlSource;
  const element = typeof script === 'string' ? scriptElement(script, place.file) : script;
  if (!driver) return compileScript(element, options);
  return compileLanguage(element, { driver, statementId: `${namespace}.${name}` }, options);
}

function resultMapsOf(definition: StatementDefinition, resultMaps: ResultMaps): ResultMap[] {
  const { namespace, name, place, resultMap, resultType } = definition;
  if (typeof resultMap === 'object') return [resultMaps.get(resultMap, place)];
  const ids = splitList(resultMap);
  if (ids.length > 0) return ids.map((id) => resultMaps.get(qualify(namespace, id), place));
  return [{ id: `${namespace}.${name}`, place, type: resultType, mappings: [] }];
}

function selectKeyOf(
  owner: StatementDefinition,
  options: ScriptOptions,
  maps: ResultMaps,
  driver?: LanguageDriver,
): SelectKey | undefined {
  const { namespace, name, place, timeout, selectKeys = [] } = owner;
  const key =
    selectKeys.find(({ databaseId }) => databaseId === options.databaseId) ??
    selectKeys.find(({ databaseId }) => databaseId === undefined);
  if (!key) return undefined;
  const definition = { ...key, namespace, name: `${name}!selectKey`, place: key.place ?? place, timeout };
  return {
    statement: compileStatement({ ...definition, kind: 'select' }, options, maps, driver),
    before: key.before ?? false,
  };
}
