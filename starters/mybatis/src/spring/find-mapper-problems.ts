import type { AbstractClass, VernalError } from '@vernal/core';
import type { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { addMapper } from '../engine/session/add-mapper.js';

/** The classes are bound first, since XML may refer to their annotated statements. */
export function findMapperProblems(
  configuration: MybatisConfiguration,
  mappers: readonly AbstractClass[],
): VernalError[] {
  configuration.knownMappers.add(mappers);
  return [...mappers.flatMap((type) => addMapper(configuration, type).all), ...configuration.findProblems()];
}
