import type { AbstractClass, ApplicationContext } from '@vernal/core';
import type { MybatisConfiguration } from '../../engine/configuration/mybatis-configuration.js';
import { Problems } from '../../engine/model/problems.js';
import { findMapperProblems } from '../find-mapper-problems.js';
import { joinContext } from '../join-context.js';
import { loadMapperXml } from '../load-mapper-xml.js';

interface Group {
  readonly source: { readonly configuration: MybatisConfiguration };
  readonly mappers: readonly AbstractClass[];
}

/** Created before any scanned mapper, so that the first broken one does not hide the others. */
export class MapperCheck {
  constructor(groups: readonly Group[], context: ApplicationContext) {
    const problems = new Problems();
    for (const configuration of new Set(groups.map(({ source }) => source.configuration))) {
      const mappers = groups.flatMap((group) => (group.source.configuration === configuration ? group.mappers : []));
      joinContext(configuration, context);
      loadMapperXml(configuration, mappers, context, problems);
      for (const problem of findMapperProblems(configuration, mappers)) problems.add(problem);
    }
    problems.throwIfAny();
  }
}
