import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, Inject, Lazy } from '@vernal/core';
import { DataSourceAutoConfiguration } from '../autoconfigure/data-source-auto-configuration.js';
import { DataSource } from '../connection/data-source.js';
import { createKnex } from './create-knex.js';
import { Knex } from './knex.js';

/** Provides `knex`. It is lazy, so an application that does not ask for it does not load the library. */
@AutoConfiguration({ after: DataSourceAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
export class KnexAutoConfiguration {
  /** @internal */
  @Bean({ type: Knex })
  @Lazy()
  @ConditionalOnMissingBean()
  knex(@Inject(DataSource) dataSource: DataSource): Knex {
    return createKnex(dataSource);
  }
}
