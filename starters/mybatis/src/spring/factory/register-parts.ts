import type { AbstractClass } from '@vernal/core';
import { type MybatisConfiguration, MybatisError } from '../../engine/index.js';
import { construct } from '../../engine/standalone/read-types.js';
import { enumsAmong } from './enums-among.js';
import type { SqlSessionFactoryBeanOptions } from './factory-options.js';
import type { ScannedTypes } from './scan-packages.js';

/** Gives a configuration the types, handlers, drivers and cache of a factory's options, and then lets its customizers at it. */
export function registerParts(
  configuration: MybatisConfiguration,
  options: SqlSessionFactoryBeanOptions,
  scanned: ScannedTypes,
): void {
  const { typeAliases = [], typeHandlers = [], javaClasses = {}, configurationCustomizers = [], cache } = options;
  for (const type of [...scanned.aliases, ...typeAliases]) configuration.registerClass(type);
  for (const [name, type] of Object.entries(enumsAmong(javaClasses))) configuration.registerTypeAlias(name, type);
  // One that is a bean as well may need arguments.
  const lacking = scanned.handlers.filter((type) => !typeHandlers.some((handler) => handler.constructor === type));
  for (const handler of [...lacking.map(construct), ...typeHandlers]) configuration.registerTypeHandler(handler);
  for (const driver of options.scriptingLanguageDrivers ?? []) configuration.registerLanguageDriver(driver);
  if (options.defaultScriptingLanguageDriver)
    configuration.setDefaultLanguageDriver(options.defaultScriptingLanguageDriver);
  if (cache) configuration.addCache(idOf(cache), { type: classGiving(cache) });
  for (const customizer of configurationCustomizers) customizer.customize?.(configuration);
}

function idOf({ id }: { readonly id: unknown }): string {
  if (typeof id === 'string' && id !== '') return id;
  throw new MybatisError('VERNAL_BAD_CACHE', "A SqlSessionFactoryBean's cache has no id.", {
    action: 'Give it an id: the namespace that it serves, and that <cache-ref> names.',
  });
}

/** A cache is declared by its class, and this one is made already. */
function classGiving(store: object): AbstractClass {
  return class GivenCache {
    constructor() {
      return store;
    }
  };
}
