import type { Resource } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { Problems } from '../model/problems.js';

/** Adds mapper files. Their mistakes are returned, so that those of the mapper classes can join them. */
export function loadMappers(configuration: MybatisConfiguration, files: readonly Resource[]): Problems {
  const problems = new Problems();
  for (const file of new Map(files.map((each) => [each.path, each])).values())
    problems.attempt(() => configuration.addMapperXml(file.readBytes(), file.name));
  return problems;
}
