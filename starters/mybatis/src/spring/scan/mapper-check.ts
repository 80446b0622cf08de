import { type AbstractClass, type ApplicationContext, VernalError } from '@vernal/core';
import type { MybatisConfiguration } from '../../engine/configuration/mybatis-configuration.js';
import { Problems } from '../../engine/model/problems.js';
import { findMapperProblems } from '../find-mapper-problems.js';
import { joinContext } from '../join-context.js';
import { loadMapperXml } from '../load-mapper-xml.js';

interface Source {
  readonly configuration: MybatisConfiguration;
}

interface Group {
  /** A name stands for a factory that the check is to create, so that its failure does not hide the others. */
  readonly source: Source | string;
  readonly mappers: readonly AbstractClass[];
}

/** Created before any scanned mapper, so that the first broken one does not hide the others. */
export class MapperCheck {
  readonly #groups: readonly Group[];
  readonly #context: ApplicationContext;

  constructor(groups: readonly Group[], context: ApplicationContext) {
    this.#groups = groups;
    this.#context = context;
  }

  afterPropertiesSet(): void | Promise<void> {
    const problems = new Problems();
    const sources = this.#groups.map(({ source }) => source);
    if (sources.every((source) => typeof source !== 'string')) return this.#check(sources, problems);
    return this.#create(problems).then((created) => this.#check(created, problems));
  }

  async #create(problems: Problems): Promise<(Source | undefined)[]> {
    const sources: (Source | undefined)[] = [];
    for (const { source } of this.#groups) {
      try {
        sources.push(typeof source === 'string' ? ((await this.#context.getBeanAsync(source)) as Source) : source);
      } catch (error) {
        if (!(error instanceof VernalError)) throw error;
        problems.add(error);
        sources.push(undefined);
      }
    }
    return sources;
  }

  #check(sources: readonly (Source | undefined)[], problems: Problems): void {
    for (const configuration of new Set(sources.flatMap((source) => source?.configuration ?? []))) {
      const mappers = this.#groups.flatMap((group, at) =>
        sources[at]?.configuration === configuration ? group.mappers : [],
      );
      joinContext(configuration, this.#context);
      loadMapperXml(configuration, mappers, this.#context, problems);
      for (const problem of findMapperProblems(configuration, mappers)) problems.add(problem);
    }
    problems.throwIfAny();
  }
}
