import type { AbstractClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { boundMethods } from '../mappers/bind-mapper.js';
import { Problems } from '../model/problems.js';

/** Binds a mapper class, and lets XML name the classes that its methods return. */
export function addMapper(configuration: MybatisConfiguration, type: AbstractClass): Problems {
  const problems = new Problems();
  for (const { statement } of boundMethods(configuration, type, problems)) {
    if (statement.resultClass) configuration.types.noteResultClass(statement.resultClass);
  }
  return problems;
}
