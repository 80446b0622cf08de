import { AutoConfiguration } from '@vernal/autoconfigure';
import {
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  EnableConfigurationProperties,
  Import,
} from '@vernal/core';
import { DataSourcesRegistrar } from './data-sources-registrar.js';
import { DATA_SOURCES } from './mybatis-data-sources.js';
import { MybatisProperties } from './mybatis-properties.js';

function hasDataSources({ environment }: ConditionContext): ConditionOutcome {
  const match = environment.getChildNames(DATA_SOURCES).length > 0;
  return { match, message: `${DATA_SOURCES}.* is ${match ? 'set' : 'not set'}` };
}

/** A SqlSessionFactory, a SqlSessionTemplate and mappers for each `mybatis.datasources.<name>`. */
@AutoConfiguration({ after: 'DataSourceAutoConfiguration', before: 'MybatisAutoConfiguration' })
@Conditional(hasDataSources)
@EnableConfigurationProperties(MybatisProperties)
@Import(DataSourcesRegistrar)
export class MybatisDataSourcesAutoConfiguration {}
