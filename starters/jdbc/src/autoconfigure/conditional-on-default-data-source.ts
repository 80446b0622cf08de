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

function matches({ environment, registry }: ConditionContext): ConditionOutcome {
  const named = namedDataSources(environment).map(({ beanPrefix }) => `${beanPrefix}DataSource`);
  const other = registry.getBeanNamesForType(DataSource).find((name) => !named.includes(name));
  if (other) return { match: false, message: `found the DataSource '${other}'` };
  if (named.length === 0 || hasUrl(environment, DEFAULT_PREFIX))
    return { match: true, message: 'found no default DataSource' };
  return {
    match: false,
    message: `there are named data sources, and ${DEFAULT_PREFIX}.url is not set`,
    remedy: `Set ${DEFAULT_PREFIX}.url`,
  };
}
