import { type AbstractClass, getLogger, type VernalError } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { mapperMetadataOf } from '../mappers/decorators/mapper-metadata.js';
import { Problems } from '../model/problems.js';
import { addMapper } from '../session/add-mapper.js';

/**
 * Binds the mapper classes that the files' namespaces name, as MyBatis does, and gives the configuration's problems.
 * Nobody listed these classes, so their mistakes are warnings where the files are sound without them.
 */
export function bindNamespaceClasses(
  configuration: MybatisConfiguration,
  classes: Readonly<Record<string, AbstractClass>>,
  listed: readonly AbstractClass[],
): VernalError[] {
  const { namespaces } = configuration;
  const types = Object.entries(classes).flatMap(([name, type]) => {
    const metadata = mapperMetadataOf(type);
    return metadata && !listed.includes(type) && namespaces.includes(metadata.namespace ?? name) ? [type] : [];
  });
  const before = configuration.findProblems();
  if (types.length === 0) return before;
  configuration.knownMappers.add(types);
  const unbound = types.flatMap((type) => addMapper(configuration, type).all);
  const { all } = new Problems([...unbound, ...configuration.findProblems()]);
  if (before.length > 0) return all;
  for (const { message, action = '' } of all) getLogger('vernal.mybatis').warn(`${message} ${action}`);
  return [];
}
