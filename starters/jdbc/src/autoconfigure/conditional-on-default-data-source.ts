import { Conditional, type ConditionContext, type ConditionOutcome } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { DEFAULT_PREFIX } from './data-source-properties.js';
import { hasUrl, namedDataSources } from './named-data-sources.js';

/**
 * For a bean that supplies the data source of `spring.datasource.*`. It matches unless a `DataSource` other than a
 * named one is defined, or there are named ones and that prefix has no URL.
 */
export function ConditionalOnDefaultDataSource(): ReturnType<typeof Conditional> {
  return Conditional({ needsBeans: true, matches });
}

async function matches({ environment, registry, packages }: ConditionContext): Promise<ConditionOutcome> {
  const named = namedDataSources(environment).map(({ beanPrefix }) => `${beanPrefix}DataSource`);
  const other = registry.getBeanNamesForType(DataSource).find((name) => !named.includes(name));
  if (other) return { match: false, message: `found the DataSource '${other}'` };
  const found = { match: true, message: 'found no default DataSource' };
  if (hasUrl(environment, DEFAULT_PREFIX)) return found;
  if (named.length === 0) {
    // The root package brings this starter to applications that never asked for a database.
    if (!(await packages.has('vernal')) || (await packages.has('better-sqlite3'))) return found;
    return {
      match: false,
      message: `${DEFAULT_PREFIX}.url is not set, and better-sqlite3 is not installed`,
      remedy: `Set ${DEFAULT_PREFIX}.url (for a database in memory, run: npm install better-sqlite3@12)`,
    };
  }
  return {
    match: false,
    message: `there are named data sources, and ${DEFAULT_PREFIX}.url is not set`,
    remedy: `Set ${DEFAULT_PREFIX}.url`,
  };
}
