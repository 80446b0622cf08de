import { searchable } from './search.js';

const STATUS_ORDER = ['unmatched', 'excluded', 'matched'];

/** The server's data, joined and indexed once. */
export function createModel(data) {
  const beans = new Map(data.beans.map((bean) => [bean.name, { ...bean, dependents: [], conditions: [] }]));
  for (const { name, dependencies } of beans.values()) {
    for (const dependency of dependencies) beans.get(dependency)?.dependents.push(name);
  }
  for (const condition of data.conditions) {
    for (const { name } of condition.beans) beans.get(name)?.conditions.push(condition);
  }
  const conditions = data.conditions.toSorted(
    (a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status),
  );
  const searches = {
    routes: searchable(
      data.routes,
      ({ pattern }) => [pattern],
      ({ methods, handler }) => [...methods, handler],
    ),
    conditions: searchable(
      conditions,
      ({ name, beans }) => [name, ...beans.flatMap(({ name, types, aliases }) => [name, ...types, ...aliases])],
      ({ outcomes }) => outcomes.flatMap(({ message, remedy }) => [message, remedy]),
    ),
    beans: searchable(
      [...beans.values()].sort((a, b) => a.name.localeCompare(b.name)),
      ({ name, types, aliases }) => [name, ...types, ...aliases],
      ({ source }) => [source],
    ),
    properties: searchable(
      data.properties,
      ({ key }) => [key],
      ({ values }) => values.flatMap(({ value, origin }) => [value, origin]),
    ),
    sql: searchable(
      (data.statements ?? []).map((statement) => ({
        ...statement,
        meanMillis: statement.totalMillis / statement.count,
      })),
      () => [],
      ({ sql }) => [sql],
    ),
  };
  return {
    beans,
    health: data.health,
    isSqlMonitored: data.statements !== undefined,
    search: (terms) => Object.fromEntries(Object.entries(searches).map(([view, search]) => [view, search(terms)])),
  };
}
