import { getLogger, type Resource, type ResourceLoader } from '@vernal/core';
import type { SqlSessionFactoryBeanOptions } from './factory-options.js';

/** A comma between braces is part of a pattern. */
const SEPARATOR = /[,\n](?![^{]*\})/;

/** The files at some locations. A pattern that matches nothing goes to `unmatched`, which warns by default. */
export function findMapperFiles(
  locations: SqlSessionFactoryBeanOptions['mapperLocations'],
  resources: ResourceLoader,
  unmatched = (pattern: string): void => getLogger('vernal.mybatis').warn(`No mapper file matches ${pattern}.`),
): Resource[] {
  return splitLocations(locations).flatMap((location) => {
    if (typeof location !== 'string') return location;
    const found = resources.getResources(location);
    if (found.length === 0) unmatched(location);
    return found;
  });
}

export function splitLocations(locations: SqlSessionFactoryBeanOptions['mapperLocations']): (string | Resource)[] {
  return [locations ?? []]
    .flat()
    .flatMap<string | Resource>((location) =>
      typeof location === 'string' ? location.split(SEPARATOR).flatMap((pattern) => pattern.trim() || []) : location,
    );
}
