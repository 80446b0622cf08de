import type { Environment, ListedProperty } from '../../environment/index.js';

/** Starts to note which keys are read. The function that it returns lists the others. */
export function watchReads(environment: Environment): () => ListedProperty[] {
  const read = new Set<string>();
  for (const source of environment.propertySources) {
    const getProperty = source.getProperty.bind(source);
    source.getProperty = (key) => {
      read.add(key);
      return getProperty(key);
    };
  }
  return () => {
    // Listing reads them all.
    const readBefore = new Set(read);
    return environment.listProperties().filter(({ key, overridden }) => !overridden && !readBefore.has(key));
  };
}
